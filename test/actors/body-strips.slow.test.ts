import { Transform } from 'stagecue';
import type { SimulateOptions } from 'stagecue/node';
import { expect, it } from 'vitest';
import { start } from '../games/run.ts';

async function run(options: SimulateOptions, killed?: string) {
  const sim = await start('throng', options);
  await sim.step(3);
  if (killed) await sim.inject({ actor: killed, kind: 'kill' });
  await sim.step(2);
  const pressed = { places: await sim.read(Transform), ...(await sim.read<{ pairs: number[][] }>('Seen')) };
  await sim.step(4);
  const workers = sim.workers().filter((name) => name.startsWith('broadphase')).length;
  const counts = { workers, recoveries: (await sim.status()).recoveries.length, hash: await sim.hash() };
  return { counts, pressed, row: (await sim.read(Transform)).slice(0, 18).map(({ x }) => x) };
}

it('solves a crowd in strips, with one result at any thread count, on every transport and through a restart', async () => {
  const { counts, pressed, row } = await run({ transport: 'inline', threads: 1 });
  // The row was driven over the cut from further away than a strip's rim, and is still in order.
  expect(row[17]).toBeGreaterThan(100);
  expect(row).toEqual(row.toSorted((a, b) => a - b));
  const { places, pairs } = pressed;
  const marked = places.filter(({ entity }) => entity >= 18 && (entity - 18) % 160 === 80);
  const depths = marked.flatMap((a) =>
    places.flatMap((b) => {
      const depth = 16 - Math.hypot(a.x - b.x, a.y - b.y);
      return a !== b && depth > 0 ? { depth, pair: [Math.min(a.entity, b.entity), Math.max(a.entity, b.entity)] } : [];
    }),
  );
  expect(depths.length).toBeGreaterThan(100);
  expect(Math.max(...depths.map(({ depth }) => depth))).toBeLessThan(2);
  expect(pairs.map(String)).toEqual(expect.arrayContaining(depths.map(({ pair }) => String(pair))));
  expect(new Set(pairs.map(String)).size).toBe(pairs.length);

  const { hash } = counts;
  expect((await run({ transport: 'copied', threads: 3 })).counts).toEqual({ workers: 2, recoveries: 0, hash });
  const restarted = await run({ transport: 'shared', threads: 2 }, 'broadphase#2');
  expect(restarted.counts).toEqual({ workers: 2, recoveries: 1, hash });
});
