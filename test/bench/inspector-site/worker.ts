import { serve } from 'stagecue/worker';
import game from '../games/boxes.ts';

serve(game);
