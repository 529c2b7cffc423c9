import { serve } from 'stagecue/worker';
import { skipDrawing } from '../horde-site/skip-drawing.ts';
import { gameOf } from './game.ts';
import type { Kind } from './rules.ts';

const [kind, draws] = self.name.split(',');
if (!draws) skipDrawing();
serve(gameOf(kind as Kind));
