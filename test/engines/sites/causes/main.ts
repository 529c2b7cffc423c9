import { play } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import game from '../../../games/causes.ts';

const engine = await play(game, {
  parent: document.body,
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  paused: true,
  maxWorkers: 1,
  deadlineMs: 60_000,
});
await inspect(engine).open();
Object.assign(window, { engine });
