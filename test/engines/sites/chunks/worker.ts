import { serve } from 'stagecue/worker';
import { games, type GameName } from './game.ts';

serve(games[self.name as GameName]);
