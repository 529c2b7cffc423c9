import { Collider, Transform, contacts, defineGame, updater } from 'stagecue';
import { actor } from 'stagecue/actors';
import { expect, it } from 'vitest';
import { start } from '../games/run.ts';

it('has the supervisor try again when an actor that starts in mid-game fails to', async () => {
  let starts = 0;
  const flaky = actor('flaky', {
    role: 'broadphase',
    start() {
      if (++starts === 2) throw new Error('Offline.');
      return { createIndex: () => ({ build() {}, pairs: () => [], search: () => [] }) };
    },
  });
  const game = defineGame({
    actors: [flaky],
    updaters: [updater('watch', { stage: 'late', uses: { hits: contacts() }, run() {} })],
    scenes: {
      // Enough colliders for a second broadphase worker, which starts only in the first tick.
      crowd: {
        setup({ spawn }) {
          for (let x = 0; x < 13_000; x++) spawn(Transform({ x: 4 * x }), Collider({ radius: 1 }));
        },
      },
    },
    start: 'crowd',
  });
  const sim = await start(game, { threads: 2 });
  await sim.step();
  expect(await sim.status()).toMatchObject({ tick: 1, recoveries: [{ message: expect.stringContaining('Offline.') }] });
});
