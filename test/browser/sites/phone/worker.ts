import { serve } from 'stagecue/worker';
import { games, type GameName } from './games.ts';

serve(games[self.name as GameName]);
