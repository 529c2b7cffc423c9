import { serve } from 'stagecue/worker';
import game from './game.ts';
import { probeFrames } from './probe.ts';

probeFrames();
serve(game);
