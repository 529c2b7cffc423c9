import { expect, it } from 'vitest';
import { StepRunner } from '../../../src/core/feature-api/step-runner.ts';
import { PHASES } from '../../../src/core/feature-api/step.ts';
import { World } from '../../../src/core/world/world.ts';
import { TRANSPORTS, gameOf, start } from '../../games/run.ts';
import game from '../../games/timing.ts';

it.each(TRANSPORTS)('gives one hash on %s, through a killed worker and a restore', async (transport) => {
  const calm = await start(game, { transport: 'inline' });
  await calm.step(60);
  expect(await calm.read('Tally')).toMatchObject({ hatched: 14 });

  const sim = await start(transport === 'inline' ? game : 'timing', { transport, maxWorkers: 1 });
  // The nest's timer fires in this tick, before the late stage fails.
  await sim.inject({ kind: 'kill', updater: 'land', tick: 20 });
  await sim.step(26);
  const snapshot = await sim.snapshot();
  await sim.step(34);
  expect(await sim.hash()).toBe(await calm.hash());
  await sim.restore(snapshot);
  await sim.step(34);
  expect(await sim.hash()).toBe(await calm.hash());

  const fresh = await start(game, { transport: 'inline' });
  await fresh.restore(snapshot);
  await fresh.step(34);
  expect(await fresh.hash()).toBe(await calm.hash());
});

it('makes no table in a game that uses none of them', () => {
  const world = new World(1);
  const runner = new StepRunner(world, gameOf([]));
  for (const phase of PHASES) runner.run(phase);
  expect(world.tables.size).toBe(0);
});
