import { serve } from 'stagecue/worker';
import { gameWith } from './game.ts';

serve(gameWith(Number(self.name)));
