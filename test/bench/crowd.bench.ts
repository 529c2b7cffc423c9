import assert from 'node:assert/strict';
import { findPairs, type Vec2 } from 'stagecue';
import { phaserCrowd, rapierCrowd, stagecueCrowd } from './crowd-engines.ts';
import { CROWD } from './games/crowd.ts';
import { race, time, type Result } from './measure.ts';

/** Long enough for the crowd to have pressed together. */
const SETTLING = 300;
const [TICKS, ROUNDS] = [10, 7];

/** How deep a body is in all its neighbours together, on average, and the deepest overlap of any two. */
export function overlapOf(places: Vec2[]) {
  const { radius } = CROWD;
  const pairs = findPairs(
    Float32Array.from(places.flatMap(({ x, y }) => [x - radius, y - radius, x + radius, y + radius])),
  );
  let [sum, deepest] = [0, 0];
  for (let at = 0; at < pairs.length; at += 2) {
    const [a, b] = [places[pairs[at]], places[pairs[at + 1]]];
    const depth = Math.max(0, 2 * radius - Math.hypot(a.x - b.x, a.y - b.y));
    sum += 2 * depth;
    deepest = Math.max(deepest, depth);
  }
  return { mean: sum / places.length, deepest };
}

export default async function* (): AsyncIterable<Result> {
  const ours = [
    await stagecueCrowd({ transport: 'shared', threads: 2 }),
    await stagecueCrowd({ transport: 'shared', threads: 1 }),
  ];
  const engines = [...ours, await rapierCrowd(), phaserCrowd()];
  // Phaser's crowd never stops pressing together, and so only gets slower.
  for (const engine of engines.slice(0, 3)) await engine.step(SETTLING);
  const leadIn = async (index: number) => {
    (globalThis.gc as () => void)();
    await engines[index].step(2);
  };
  const times = await race(
    engines.map((engine) => () => engine.step(TICKS)),
    { rounds: ROUNDS, warmUp: 1, leadIn },
  );
  const [two, one, rapier, phaser] = times.map((ms) => ms / TICKS);
  const places = await Promise.all(engines.map((engine) => engine.places()));
  const kills = await Promise.all(engines.map((engine) => engine.kills()));
  assert.equal(await ours[0].hash(), await ours[1].hash());
  for (const list of places) assert.equal(list.length, CROWD.count);
  assert.ok(Math.abs(kills[0] / kills[2] - 1) < 0.15, `The shots killed ${kills[0]} here and ${kills[2]} in Rapier.`);
  await Promise.all(ours.map((sim) => sim.stop()));
  const overlaps = places.map(overlapOf);
  const described = (index: number) =>
    `${overlaps[index].mean.toFixed(2)} px a body, at most ${overlaps[index].deepest.toFixed(1)} a pair`;
  yield {
    name: 'speed-up of a crowd of 20,000 solid bodies over Rapier',
    detail: `${time(two)} against ${time(rapier)}, with ${kills[0]} and ${kills[2]} kills`,
    ratio: rapier / two,
    atLeast: 8,
    bars: {
      title: 'A tick of a crowd of 20,000 solid bodies',
      times: { Stagecue: two, Rapier: rapier, 'Phaser Arcade': phaser },
    },
  };
  yield {
    name: "its overlap, over Rapier's",
    detail: `${described(0)}, against ${described(2)}`,
    ratio: overlaps[0].mean / overlaps[2].mean,
    atMost: 1,
  };
  yield {
    name: "its speed-up over Phaser Arcade's collide",
    detail: `${time(two)} against ${time(phaser)}, whose overlap is ${described(3)}`,
    ratio: phaser / two,
  };
  yield { name: 'its speed-up on 2 threads over 1', detail: `${time(two)} against ${time(one)}`, ratio: one / two };
}
