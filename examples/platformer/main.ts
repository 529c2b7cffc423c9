import { play, savesOf, type Engine } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { element, noticeOf, optionsInAddress, showFailure } from '../page.ts';
import game from './game.ts';

function offer(id: string, code: string, job: () => Promise<void>, done: string): void {
  const run = async (): Promise<void> => {
    const notice = element('notice');
    notice.textContent = await job().then(() => done, noticeOf);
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
  offer('save', 'KeyK', () => savesOf(engine).save('quick'), 'Saved');
  offer('load', 'KeyL', () => savesOf(engine).load('quick'), 'Loaded');
  Object.assign(window, { engine });
  inspect(engine);
}

play(game, {
  parent: element('stage'),
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  fit: 'integer',
  ...optionsInAddress(),
}).then(connect, showFailure);
