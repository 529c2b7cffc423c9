import { serve } from 'stagecue/worker';
import game from '../../../games/menus.ts';

serve(game);
