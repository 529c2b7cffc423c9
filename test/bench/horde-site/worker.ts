import { serve } from 'stagecue/worker';
import game from './game.ts';
import { skipDrawing } from './skip-drawing.ts';

skipDrawing();
serve(game);
