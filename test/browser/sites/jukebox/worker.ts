import { serve } from 'stagecue/worker';
import game from '../../../games/jukebox.ts';

serve(game);
