import { play } from 'stagecue/browser';
import game from './game';

await play(game, {
  parent: document.body,
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
});
document.body.dataset.playing = '';
