import { fileURLToPath } from 'node:url';
import { simulate } from 'stagecue/node';
import 'stagecue/testing';
import { expect, it, onTestFinished } from 'vitest';
import { playTrip } from '../../examples/dig/bot/play.ts';
import game from '../../examples/dig/game.ts';
import { Trip } from '../../examples/dig/state.ts';
import { sampleInCi } from '../engines/sample.ts';

const assetBase = fileURLToPath(new URL('../../examples/public/dig', import.meta.url));

// Seven runs of the whole cave are slow, so CI compares a few ticks and leaves out the search.
const budget = process.env.CI ? { ticks: 12, searchTicks: 0 } : { ticks: 40 };

it('is deterministic', () =>
  expect(new URL('../../examples/dig/game.ts', import.meta.url)).toBeDeterministic({ ...budget, assetBase }));

it.each(sampleInCi(['gamepad'], () => false))('is won by a bot on a %s', async () => {
  const sim = await simulate(game, { seed: 1, assetBase });
  onTestFinished(() => sim.stop());
  await playTrip(sim, 12_000);
  await sim.step(200);
  expect(await sim.read(Trip)).toMatchObject({ phase: 'over', gems: [true, true, true] });
  expect((await sim.read(Trip)).health).toBeGreaterThan(0);
});
