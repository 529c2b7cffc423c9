import { play } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { onlineInAddress } from '../online.ts';
import { element, optionsInAddress, showFailure } from '../page.ts';
import game from './game.ts';

async function start(): Promise<void> {
  const engine = await play(game, {
    parent: element('stage'),
    worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
    fit: 'contain',
    online: onlineInAddress(),
    // Each updater waits for the one before, so more workers would only start more slowly.
    maxWorkers: 1,
    ...optionsInAddress(),
  });
  inspect(engine);
  Object.assign(window, { engine });
}

start().catch(showFailure);
