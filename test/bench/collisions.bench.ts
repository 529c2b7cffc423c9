import assert from 'node:assert/strict';
import { phaserBoxes, rapierBoxes, stagecueBoxes } from './box-engines.ts';
import { race, time, type Result } from './measure.ts';

const SCENES = [
  { count: 10_000, ticks: 40, overPhaser: 10, overRapier: 3 },
  { count: 100_000, ticks: 6, overPhaser: 30, overRapier: 10 },
];

export default async function* (): AsyncIterable<Result> {
  for (const { count, ticks, overPhaser, overRapier } of SCENES) {
    const ours = [
      await stagecueBoxes(count, { transport: 'shared' }),
      await stagecueBoxes(count, { transport: 'copied' }),
    ];
    // Four threads' compilers need more ticks to settle than the peers can be waited for. The scene then starts anew.
    for (const sim of ours) await sim.warmUp(count > 10_000 ? 150 : 1000);
    const engines = [...ours, phaserBoxes(count), await rapierBoxes(count)];
    // They share a heap, so none is to collect another's garbage, or to start with another's data in the caches.
    const leadIn = async (index: number) => {
      (globalThis.gc as () => void)();
      await engines[index].step(ticks / 2);
    };
    const times = await race(
      engines.map((engine) => () => engine.step(ticks)),
      { rounds: 7, warmUp: 1, leadIn },
    );
    const [shared, copied, phaser, rapier] = times.map((ms) => ms / ticks);
    const overlaps = await Promise.all(engines.map((engine) => engine.overlaps()));
    assert.deepEqual(
      overlaps,
      engines.map(() => overlaps[0]),
    );
    await Promise.all(ours.map((sim) => sim.stop()));
    const scene = `a tick of ${count.toLocaleString('en')} boxes`;
    const against = (other: number) => `${time(shared)} against ${time(other)}, with ${overlaps[0]} overlaps`;
    yield {
      name: `speed-up of ${scene} over Phaser Arcade`,
      detail: against(phaser),
      ratio: phaser / shared,
      atLeast: overPhaser,
      bars: {
        title: `A tick of ${count.toLocaleString('en')} moving, overlapping boxes`,
        times: { Stagecue: shared, 'Stagecue, copied': copied, 'Rapier sensors': rapier, 'Phaser Arcade': phaser },
      },
    };
    yield {
      name: `speed-up of ${scene} over Rapier sensors`,
      detail: against(rapier),
      ratio: rapier / shared,
      atLeast: overRapier,
    };
    yield {
      name: `cost of ${scene} on copied, over shared`,
      detail: `${time(copied)} against ${time(shared)}`,
      ratio: copied / shared,
      atMost: 1.5,
    };
  }
}
