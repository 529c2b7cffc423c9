import { Transform } from 'stagecue';
import { play } from 'stagecue/browser';
import { Enemy, Tally } from '../../../examples/horde/state.ts';
import game, { Restart } from './game.ts';
import { framesDrawn } from './skip-drawing.ts';
import type {} from './trial.ts';

const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
const options = { transport: 'shared', threads: 2, placement: 'adaptive', seed: 1, paused: true } as const;

window.contestant = play(game, { parent: document.body, worker, ...options }).then((engine) => ({
  async start(crowd) {
    await engine.emit(Restart({ crowd }));
    await engine.step();
  },
  async step(ticks) {
    for (let tick = 0; tick < ticks; tick++) {
      await engine.step();
      await new Promise(requestAnimationFrame);
    }
  },
  async play(ms) {
    const before = await engine.status();
    await engine.resume();
    await new Promise((done) => setTimeout(done, ms));
    await engine.pause();
    return (await engine.status()).tick - before.tick;
  },
  async census() {
    const places = new Map((await engine.read(Transform)).map(({ entity, x, y }) => [entity, { x, y }]));
    const enemies = (await engine.read(Enemy)).map(({ entity, breed }) => ({ ...places.get(entity)!, breed }));
    return { enemies, kills: (await engine.read(Tally)).kills };
  },
  framesDrawn,
}));
