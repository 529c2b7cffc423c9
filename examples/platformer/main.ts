import { play, type Engine } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { element, optionsInAddress, showFailure } from '../page.ts';
import game from './game.ts';
import { loadGame, saveGame } from './saves.ts';

function offer(id: string, code: string, job: () => Promise<string>): void {
  const run = async (): Promise<void> => {
    const notice = element('notice');
    notice.textContent = await job().catch((error: Error) => `Cannot ${id}: ${error.message}`);
    notice.animate({ opacity: [1, 1, 1, 0] }, { duration: 2500, fill: 'forwards' });
  };
  element(id).addEventListener('click', () => {
    // A focused button would take Space from the game.
    element(id).blur();
    void run();
  });
  addEventListener('keydown', (key) => {
    if (key.code === code && !(key.repeat || key.ctrlKey || key.metaKey || key.altKey)) void run();
  });
}

function connect(engine: Engine): void {
  offer('save', 'KeyK', () => saveGame(engine));
  offer('load', 'KeyL', () => loadGame(engine));
  Object.assign(window, { engine });
  inspect(engine);
}

play(game, {
  parent: element('stage'),
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  fit: 'integer',
  ...optionsInAddress(),
}).then(connect, showFailure);
