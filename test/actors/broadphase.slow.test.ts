import type { SimulateOptions } from 'stagecue/node';
import { expect, it } from 'vitest';
import { start } from '../games/run.ts';

async function run(options: SimulateOptions) {
  const sim = await start('crowd', options);
  await sim.step(8);
  const workers = sim.workers().filter((name) => name.startsWith('broadphase')).length;
  return { workers, result: { hash: await sim.hash(), seen: await sim.read<Record<string, number>>('Seen') } };
}

it('spreads a large scene over its threads, with one result on every transport', async () => {
  const { result } = await run({ transport: 'inline', threads: 1 });
  expect(result.seen.contacts).toBeGreaterThan(5000);
  expect(result.seen.blocked).toBeGreaterThan(50);
  expect(await run({ transport: 'inline', threads: 7 })).toEqual({ workers: 0, result });
  expect(await run({ transport: 'shared', threads: 3 })).toEqual({ workers: 3, result });
  expect(await run({ transport: 'copied', threads: 2 })).toEqual({ workers: 2, result });
});

it('keeps a small scene on one', async () => {
  const sim = await start('coin', { threads: 4 });
  await sim.step(2);
  expect(sim.workers().filter((name) => name.startsWith('broadphase'))).toEqual(['broadphase']);
});
