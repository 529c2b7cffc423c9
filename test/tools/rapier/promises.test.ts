import { Transform } from 'stagecue';
import { describe, expect, it } from 'vitest';
import rubble, { Knocks, gameAt } from '../../games/rubble.ts';
import { start } from '../../games/run.ts';

async function after(ticks: number, game = rubble) {
  const sim = await start(game);
  await sim.step(ticks);
  return sim;
}

describe('a game on Rapier', () => {
  it.each(['shared', 'copied'] as const)(
    'has the same hash on %s, with its worker killed between two saves',
    async (transport) => {
      const [sim, calm] = [await start('rubble', { transport }), await after(140)];
      await sim.inject({ kind: 'kill', actor: 'rapier', tick: 67 });
      await sim.inject({ kind: 'throw', updater: 'count', tick: 112 });
      await sim.step(140);
      expect((await sim.read(Knocks)).count).toBeGreaterThan(100);
      expect([(await sim.status()).restarts, await sim.hash()]).toEqual([2, await calm.hash()]);
    },
  );

  it('goes on exactly from a snapshot or a rewind at any tick, and replays', async () => {
    const calm = await after(140);
    const [hash, other] = [await calm.hash(), await start(rubble, { seed: 5 })];
    for (const tick of [0, 25, 63, 91]) {
      await calm.seek(tick);
      await other.restore(await calm.snapshot());
      await Promise.all([calm.step(140 - tick), other.step(140 - tick)]);
      expect([await calm.hash(), await other.hash()]).toEqual([hash, hash]);
    }
    await calm.rewind(40);
    await calm.step(100);
    const replayed = await start(rubble, { replay: await calm.recording() });
    await replayed.step(140);
    expect([await calm.hash(), await replayed.hash()]).toEqual([hash, hash]);
  });

  it("opens a save whose Rapier snapshot it cannot use, and builds the world from the save's components", async () => {
    const saved = await after(60);
    const [calm, troubled] = [await start(gameAt(32)), await start(gameAt(32))];
    await troubled.inject({ kind: 'throw', actor: 'rapier', tick: 63 });
    for (const sim of [calm, troubled]) await sim.restore(await saved.snapshot()).then(() => sim.step(1));
    await saved.step(1);
    const [theirs, ours] = [await saved.read(Transform), await calm.read(Transform)];
    expect(ours.length).toBe(theirs.length);
    expect(ours.filter(({ y }, index) => Math.abs(y - theirs[index].y) > 3).length).toBeLessThan(3);
    await Promise.all([calm.step(20), troubled.step(20)]);
    expect(await troubled.hash()).toBe(await calm.hash());
  });
});
