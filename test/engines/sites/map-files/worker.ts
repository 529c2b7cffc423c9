import { serve } from 'stagecue/worker';
import { gameOf, type Showing } from './game.ts';

serve(gameOf(JSON.parse(self.name) as Showing));
