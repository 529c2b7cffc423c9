import assert from 'node:assert/strict';
import { stagecueBoxes } from './box-engines.ts';
import { median, race, time, type Result } from './measure.ts';

const COUNT = 10_000;

async function built<T>(path: string): Promise<T> {
  return (await import(new URL(`../../dist/${path}.js`, import.meta.url).href)) as T;
}

/** A world like the simulation's, outside any engine, so that the history's own work can be timed alone. */
async function worldLike(snapshot: Uint8Array) {
  const { World } = await built<typeof import('../../src/core/world/world.ts')>('src/core/world/world');
  const { allocateShared } = await built<typeof import('../../src/core/world/block.ts')>('src/core/world/block');
  const { readSnapshot } = await built<typeof import('../../src/core/record/files.ts')>('src/core/record/files');
  const { restoreCheckpoint } =
    await built<typeof import('../../src/core/record/restore.ts')>('src/core/record/restore');
  const { Transform } = await import('stagecue');
  const world = new World(0, allocateShared);
  world.pairList({ name: 'contacts of Transform and Transform', between: [Transform, Transform] });
  restoreCheckpoint(world, readSnapshot(snapshot).contents);
  return { world, restoreCheckpoint };
}

export default async function* (): AsyncIterable<Result> {
  const { takeCheckpoint } =
    await built<typeof import('../../src/core/record/checkpoint.ts')>('src/core/record/checkpoint');
  const { History } = await built<typeof import('../../src/core/record/history.ts')>('src/core/record/history');
  const { hashWorld } = await built<typeof import('../../src/core/world/hash.ts')>('src/core/world/hash');
  const { default: game } = await import('./games/boxes.ts');
  const sim = await stagecueBoxes(COUNT, {});
  await sim.warmUp(1000);
  await sim.step(10);
  const hash = await sim.hash();
  const { world, restoreCheckpoint } = await worldLike(await sim.snapshot());
  const copy = await worldLike(await sim.snapshot());
  const history = new History(copy.world, game, 36_000);
  history.begin(false);
  const TICKS = 120;
  const [ticks, checkpoints, recording] = await race(
    [
      () => sim.step(TICKS),
      () => {
        for (let n = 0; n < 10; n++) restoreCheckpoint(world, takeCheckpoint(world));
      },
      () => {
        // As if they had moved: a column that has not is not copied again.
        for (const { past } of copy.world.tables.get('Transform')!.columns.slice(0, 2)) past.version++;
        for (let n = 0; n < TICKS; n++, copy.world.tick++) history.tickEnded();
      },
    ],
    { rounds: 15 },
  );
  assert.equal(hashWorld(world, 'past'), hash);
  const tick = ticks / TICKS;
  const detail = (ms: number) => `${time(ms)} against a tick of ${time(tick)}`;
  yield {
    name: 'cost of taking and restoring a checkpoint of 10,000 bodies, in ticks',
    detail: detail(checkpoints / 10),
    ratio: checkpoints / 10 / tick,
    atMost: 1,
  };
  yield {
    name: 'cost of the recording, as a percentage of a tick',
    detail: detail(recording / TICKS),
    ratio: (100 * recording) / ticks,
    atMost: 5,
  };

  const recoveries = [];
  for (let n = 0; n < 9; n++) {
    await sim.inject({ kind: 'kill', updater: 'count' });
    const start = performance.now();
    await sim.step();
    recoveries.push(performance.now() - start);
  }
  assert.equal((await sim.status()).restarts, recoveries.length);
  await sim.stop();
  yield {
    name: 'time of a tick in which a worker is killed, in ticks',
    detail: detail(median(recoveries)),
    ratio: median(recoveries) / tick,
  };
}
