import { play } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { element, optionsInAddress, showFailure } from '../page.ts';
import game from './game.ts';

play(game, {
  parent: element('stage'),
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  pixi: () => import('stagecue/lights/pixi'),
  fit: 'grow',
  placement: 'adaptive',
  ...optionsInAddress(),
}).then((engine) => {
  Object.assign(window, { engine });
  inspect(engine);
}, showFailure);
