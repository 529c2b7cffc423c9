import { serve } from 'stagecue/worker';
import voyage from '../../../games/voyage.ts';

serve(voyage, { renderer: () => import('./badge.ts') });
