import { serve } from 'stagecue/worker';
import voyage from '../../../games/voyage.ts';

serve(voyage, { pixi: () => import('./badge.ts') });
