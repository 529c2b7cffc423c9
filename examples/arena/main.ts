import { play, type Engine } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { element, optionsInAddress, showFailure } from '../page.ts';
import game from './game.ts';
import { showHud } from './hud.tsx';

function showEngine(engine: Engine): void {
  const workers = engine.workers().map((name) => name.replace('updater:', ''));
  const line = element('workers');
  line.textContent = `${engine.transport} transport · ${workers.length} workers: ${workers.join(', ')}`;
  Object.assign(window, { engine });
  showHud(engine, element('stage'));
  inspect(engine);
}

play(game, {
  parent: element('stage'),
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  fit: 'contain',
  ...optionsInAddress(),
}).then(showEngine, showFailure);
