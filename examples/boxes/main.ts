import { play } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import game from './game.ts';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

play(game, {
  parent: element('stage'),
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  fit: 'contain',
  paused: new URLSearchParams(location.search).has('paused'),
})
  .then((engine) => {
    inspect(engine);
    Object.assign(window, { engine });
  })
  .catch((error: Error) => Object.assign(element('failure'), { textContent: error.message, hidden: false }));
