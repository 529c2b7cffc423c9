import { serve } from 'stagecue/worker';
import game from '../../../games/causes.ts';

serve(game);
