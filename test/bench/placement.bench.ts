import assert from 'node:assert/strict';
import { simulate, type SimulateOptions, type Simulation } from 'stagecue/node';
import { Restart } from './horde-site/game.ts';
import { race, time, type Result } from './measure.ts';

interface Trial {
  readonly title: string;
  readonly file: string;
  readonly assetBase: string;
  readonly ticks: number;
  readonly atMost: number;
  /** Brings the game into play, and runs it until its code is compiled and its actors have found their places. */
  begin(sim: Simulation): Promise<void>;
}

const TRIALS: Trial[] = [
  {
    title: 'the arena',
    file: '../../examples/arena/game.ts',
    assetBase: '../../examples/public',
    ticks: 40,
    atMost: 1.5,
    async begin(sim) {
      await sim.step(10);
      sim.keyboard.press('Enter');
      await sim.step(2);
      sim.keyboard.down('Space');
      await sim.step(600);
    },
  },
  {
    title: 'the horde, with 20,000 enemies',
    file: './horde-site/game.ts',
    assetBase: '../../examples/public/horde',
    ticks: 6,
    atMost: 1.15,
    async begin(sim) {
      await sim.emit(Restart({ crowd: 20_000 }));
      await sim.step(200);
    },
  },
];

const WAYS: SimulateOptions[] = [{ placement: 'adaptive' }, { placement: 'own' }, { transport: 'inline' }];

export default async function* (): AsyncIterable<Result> {
  for (const { title, file, assetBase, ticks, atMost, begin } of TRIALS) {
    const sims: Simulation[] = [];
    for (const way of WAYS) {
      const options = { ...way, seed: 1, threads: 2, assetBase: new URL(assetBase, import.meta.url) };
      sims.push(await simulate(new URL(file, import.meta.url), options));
      await begin(sims.at(-1)!);
    }
    const [adaptive, own, inline] = (await race(sims.map((sim) => () => sim.step(ticks)))).map((ms) => ms / ticks);
    const hashes = await Promise.all(sims.map((sim) => sim.hash()));
    assert.equal(new Set(hashes).size, 1);
    const { scene, overlays } = await sims[0].status();
    yield {
      name: `a tick of ${title} under 'adaptive', over the better of 'own' and inline`,
      detail: `${time(adaptive)} against ${time(own)} and ${time(inline)}, in "${[scene, ...overlays].join('", "')}" with ${sims[0].workers().join(', ')}`,
      ratio: adaptive / Math.min(own, inline),
      atMost,
    };
    await Promise.all(sims.map((sim) => sim.stop()));
  }
}
