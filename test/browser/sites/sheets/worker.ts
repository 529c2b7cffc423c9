import { serve } from 'stagecue/worker';
import { games } from './games.ts';

serve(games[self.name as keyof typeof games]);
