import type { NumberText } from 'stagecue';
import { play } from 'stagecue/browser';
import { framesDrawn } from '../horde-site/skip-drawing.ts';
import { Hit, columnOf, gameOf } from './game.ts';
import type { Kind } from './rules.ts';

const name = location.hash.slice(1);
const kind = name.split(',')[0] as Kind;
const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name });
const parent = document.body.appendChild(document.createElement('div'));

window.numbers = play(gameOf(kind), { parent, worker, paused: true }).then((engine) => ({
  async step(ticks) {
    for (let tick = 0; tick < ticks; tick++) {
      await engine.step();
      await new Promise(requestAnimationFrame);
    }
  },
  async values() {
    const [Look, field] = columnOf(kind);
    const looks = new Map((await engine.read(Look as typeof NumberText)).map((row) => [row.entity, row]));
    const hits = (await engine.read(Hit)).sort((a, b) => a.n - b.n);
    const values = hits.map(({ entity }) => Number(looks.get(entity)![field as 'value']));
    return { tick: (await engine.status()).tick - 1, values };
  },
  framesDrawn,
}));
