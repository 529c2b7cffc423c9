import assert from 'node:assert/strict';
import { simulate } from 'stagecue/node';
import { COUNT, iterate, startOf } from './games/heavy.ts';
import { gameFile, race, time, type Result } from './measure.ts';

const TICKS = 5;

export default async function* (): AsyncIterable<Result> {
  const sim = await simulate(gameFile('heavy'), { transport: 'shared', threads: 2 });
  const entities = Uint32Array.from({ length: COUNT }, (_, e) => e);
  const values = Float64Array.from(entities, startOf);
  const [ours, plain] = await race([
    () => sim.step(TICKS),
    () => {
      for (let tick = 0; tick < TICKS; tick++) iterate(values, entities);
    },
  ]);
  assert.deepEqual(
    Float64Array.from(await sim.read<{ value: number }[]>('Orbit'), ({ value }) => value),
    values,
  );
  await sim.stop();
  yield {
    name: 'speed-up of a CPU-heavy parallel updater on 2 threads over a plain loop',
    detail: `${time(ours / TICKS)} against ${time(plain / TICKS)} a tick`,
    ratio: plain / ours,
    atLeast: 1.8,
  };
}
