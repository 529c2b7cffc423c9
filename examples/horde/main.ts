import { play } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { element, optionsInAddress, showFailure } from '../page.ts';
import game from './game.ts';

const worker = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

// Most updaters here are light, and cost less on a worker that is awake already than on one of their own.
play(game, { parent: element('stage'), worker, fit: 'contain', maxWorkers: 2, ...optionsInAddress() }).then(
  (engine) => {
    Object.assign(window, { engine });
    inspect(engine);
  },
  showFailure,
);
