import { play } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import game, { Fill } from '../games/boxes.ts';

const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

async function start() {
  const engine = await play(game, { parent: document.body, worker, threads: 2, seed: 1, paused: true });
  await engine.emit(Fill(10_000));
  Object.assign(window, { engine, attach: () => inspect(engine) });
}

void start();
