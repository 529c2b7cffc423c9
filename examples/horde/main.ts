import { play } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { element, optionsInAddress, showFailure } from '../page.ts';
import game from './game.ts';

const worker = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

// Most updaters here are light, and share a worker. The broadphase moves out as the horde grows.
play(game, { parent: element('stage'), worker, fit: 'contain', placement: 'adaptive', ...optionsInAddress() }).then(
  (engine) => {
    Object.assign(window, { engine });
    inspect(engine);
  },
  showFailure,
);
