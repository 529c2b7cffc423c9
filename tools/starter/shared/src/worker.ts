import { serve } from 'stagecue/worker';
import game from './game';

serve(game);
