import { simulate } from 'stagecue/node';
import { expect, it } from 'vitest';

it('collects the coin', async () => {
  const sim = await simulate(new URL('./game.ts', import.meta.url), { transport: 'shared', threads: 2, seed: 1 });
  sim.keyboard.down('KeyD');
  await sim.step(60);
  expect(await sim.read('Score')).toEqual({ points: 5 });
  await sim.stop();
}, 60_000);
