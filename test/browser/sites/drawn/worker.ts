import { serve } from 'stagecue/worker';
import game from '../../../games/grotto.ts';

serve(game, { pixi: () => import('./effects.ts') });
