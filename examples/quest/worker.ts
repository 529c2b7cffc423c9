import { serve } from 'stagecue/worker';
import game from './game.ts';

serve(game, { pixi: () => import('stagecue/lights/pixi') });
