import RAPIER from '@dimforge/rapier2d-deterministic-compat';
import { Transform, all, defineGame, updater, write } from 'stagecue';
import { RevoluteJoint, RigidBody, RigidCollider, rapier } from 'stagecue/rapier';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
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

  it('is the same with restores, and never panics, as bodies are jointed, removed and made static', async () => {
    const crate = (x: number, fixed: boolean) => [
      Transform({ x }),
      RigidBody({ static: fixed }),
      RigidCollider({ radius: 15 }),
    ];
    const meddle = updater('meddle', {
      uses: { bodies: all(RigidBody), joints: all(RevoluteJoint), body: write(RigidBody) },
      run({ bodies, joints, body }, { random, spawn, despawn }) {
        const [a, b, deed] = [bodies, bodies, [0, 0, 1, 2, 3, 4, 4]].map(
          (list) => list[Math.floor(random() * list.length)],
        );
        if (deed === 0 && a !== b) spawn(RevoluteJoint({ a, b, anchorAX: 30 }));
        if (deed === 1 && joints.length > 0) despawn(joints[0]);
        if (deed === 2) body.static[a] ^= 1;
        if (deed === 3) despawn(a);
        if (deed === 3) spawn(...crate(200 * random(), random() < 0.5));
      },
    });
    const setup = ({ spawn }: any) => [0, 1, 2, 3, 4].map((n) => spawn(...crate(50 * n, n < 2)));
    const scenes = { yard: { gravity: { x: 0, y: 900 }, setup } };
    const game = defineGame({ updaters: [meddle], actors: [rapier({ saveEvery: 4 })], scenes, start: 'yard' });
    for (let seed = 0; seed < 12; seed++) {
      const [calm, troubled] = [await start(game, { seed }), await start(game, { seed })];
      await calm.step(60);
      for (let round = 0; round < 12; round++) await troubled.step(5).then(troubled.snapshot).then(troubled.restore);
      expect([seed, (await calm.status()).restarts, await troubled.hash()]).toEqual([seed, 0, await calm.hash()]);
    }
  });

  it('goes on from its components if Rapier panics in a step, and can be restarted after that', async () => {
    const [calm, troubled] = [await after(30), await after(30)];
    const step = vi.spyOn(RAPIER.World.prototype, 'step');
    onTestFinished(() => step.mockRestore());
    await troubled.inject({ kind: 'throw', actor: 'rapier', tick: 33 });
    for (const sim of [calm, troubled]) {
      step.mockImplementationOnce(() => {
        throw new WebAssembly.RuntimeError('unreachable');
      });
      await sim.step(10);
    }
    expect([(await calm.status()).restarts, await calm.hash()]).toEqual([0, await troubled.hash()]);
    expect(await calm.hash()).not.toBe(await (await after(40)).hash());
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
