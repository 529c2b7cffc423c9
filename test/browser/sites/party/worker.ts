import { serve } from 'stagecue/worker';
import game from '../../../games/party-menus.ts';

serve(game);
