import { simulate, type SimulateOptions } from 'stagecue/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { sampleInCi } from '../engines/sample.ts';
import { ADAPTIVE_RUNS, RUNS, movesFor, playChurn } from '../games/churn-script.ts';

async function run(options: SimulateOptions) {
  const sim = await simulate(new URL('../games/churn.ts', import.meta.url), options);
  try {
    if (options.placement) for (const move of movesFor(options.maxWorkers!, 8)) await sim.inject(move);
    return { hash: await playChurn(sim, sim.keyboard), census: await sim.read<Record<string, number>>('Census') };
  } finally {
    await sim.stop();
  }
}

describe('600 ticks of a game that spawns, despawns and uses random', () => {
  let plain: Awaited<ReturnType<typeof run>>;
  beforeAll(async () => {
    plain = await run({ transport: 'inline', threads: 1, seed: 1 });
  });

  it('exercise births, contacts and input', () => {
    for (const key of ['born', 'bumps', 'ends', 'orphans', 'pushed']) expect(plain.census[key]).toBeGreaterThan(0);
  });

  // A run takes a second or more, so the quick tests try a few, and `npm run test:slow` the others.
  const QUICK = ['inline 2 16', 'inline 7 1', 'shared 3 16', 'copied 2 1'];
  const isQuick = (run: object) => QUICK.includes(Object.values(run).join(' '));
  const others = RUNS.filter((run) => !isQuick(run));
  const slow = process.env.STAGECUE_OTHER_MIXES;
  const runs = slow ? sampleInCi(others, (_, index) => index % 6 === 0) : RUNS.filter(isQuick);

  it.each(runs)('give one hash on $transport with $threads threads and $maxWorkers workers', async (options) => {
    expect(await run({ ...options, seed: 1 })).toEqual(plain);
  });

  it.each(slow ? ADAPTIVE_RUNS.slice(0, -1) : ADAPTIVE_RUNS.slice(-1))(
    'give it on $transport with $maxWorkers workers, while actors move',
    async (options) => expect(await run({ ...options, seed: 1 })).toEqual(plain),
  );

  it('give another hash for another seed', async () => {
    expect((await run({ transport: 'inline', seed: 2 })).hash).not.toBe(plain.hash);
  });
});
