import { beforeAll, describe, expect, it } from 'vitest';
import { simulate } from 'stagecue/node';
import quarry, { Tally } from '../../../games/quarry.ts';
import { start } from '../../../games/run.ts';

const TICKS = 150;

describe('a game that digs, builds and finds its way', () => {
  let hash: string;
  beforeAll(async () => {
    const sim = await simulate(quarry);
    await sim.step(TICKS);
    for (const count of Object.values(await sim.read(Tally))) expect(count).toBeGreaterThan(10);
    hash = await sim.hash();
    await sim.stop();
  });

  it.each([
    { transport: 'shared', maxWorkers: 3 },
    { transport: 'copied', maxWorkers: 2, placement: 'adaptive' },
  ] as const)('has one hash on $transport, through the loss of each actor that knows of its cells', async (options) => {
    const sim = await start('quarry', { ...options, threads: 2 });
    await sim.inject({ kind: 'throw', updater: 'cave', tick: 20 });
    await sim.inject({ kind: 'kill', updater: 'dig', tick: 45 });
    await sim.inject({ kind: 'kill', actor: 'broadphase', tick: 125 });
    await sim.step(TICKS);
    expect([(await sim.status()).restarts, await sim.hash()]).toEqual([3, hash]);
  });

  it('goes on exactly from a snapshot or a rewind at any tick, and replays', async () => {
    const [sim, other] = [await start(quarry), await start(quarry, { seed: 9 })];
    await sim.step(TICKS);
    for (const tick of [130, 0, 61]) {
      await sim.seek(tick);
      await other.restore(await sim.snapshot());
      await Promise.all([sim.step(TICKS - tick), other.step(TICKS - tick)]);
      expect([await sim.hash(), await other.hash()]).toEqual([hash, hash]);
    }
    const replayed = await start(quarry, { replay: await sim.recording() });
    await replayed.step(TICKS);
    expect(await replayed.hash()).toBe(hash);
  });
});
