import { Transform } from 'stagecue';
import { play } from 'stagecue/browser';
import game from './game.ts';

const engine = await play(game, {
  parent: document.body,
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  ...Object.fromEntries(new URLSearchParams(location.hash.slice(1))),
});

window.ticks = async () => (await engine.status()).tick;
window.finish = async () => {
  await engine.pause();
  const xs = (await engine.read(Transform)).map(({ x }) => x);
  return { ticks: await window.ticks(), xs, workers: engine.workers().length };
};
