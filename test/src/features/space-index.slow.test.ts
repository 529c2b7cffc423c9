import type { SimulateOptions } from 'stagecue/node';
import { expect, it } from 'vitest';
import { start } from '../../games/run.ts';

async function play(options: SimulateOptions, faults: boolean) {
  const sim = await start('neighbours', { seed: 1, ...options });
  if (faults) {
    await sim.inject({ kind: 'kill', updater: 'early', tick: 2 });
    await sim.inject({ kind: 'throw', updater: 'late', tick: 5 });
  }
  await sim.step(4);
  const snapshot = await sim.snapshot();
  await sim.step(6);
  const first = await sim.hash();
  await sim.restore(snapshot);
  await sim.step(6);
  return [first, await sim.hash()];
}

it.each([
  { transport: 'shared', threads: 3 },
  { transport: 'shared', threads: 2, maxWorkers: 1 },
  { transport: 'copied', threads: 2 },
] as const)('gives the same answers through restarts and a restore with %o', async (options) => {
  const [hash] = await play({ transport: 'inline', threads: 1 }, false);
  expect(await play(options, true)).toEqual([hash, hash]);
});
