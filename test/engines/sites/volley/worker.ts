import { serve } from 'stagecue/worker';
import game from '../../../games/volley.ts';

serve(game);
