import { serve } from 'stagecue/worker';
import game from '../../../games/sounds.ts';

serve(game);
