import { play } from 'stagecue/browser';
import { gameWith } from './game.ts';

const [updaters, empty] = location.hash.slice(1).split(',').map(Number);

function startEmpty(): Promise<Worker> {
  const worker = new Worker(new URL('./empty.ts', import.meta.url), { type: 'module' });
  return new Promise((resolve) => (worker.onmessage = () => resolve(worker)));
}

async function start() {
  const [engine, ...others] = await Promise.all([
    play(gameWith(updaters), {
      parent: document.body,
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name: String(updaters) }),
      maxWorkers: updaters,
      paused: true,
    }),
    ...Array.from({ length: empty }, startEmpty),
  ]);
  await engine.step();
  Object.assign(window, { kept: others });
  return engine.workers().filter((name) => name.startsWith('updater')).length + others.length;
}

Object.assign(window, { started: start() });
