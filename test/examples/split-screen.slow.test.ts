import { testGame } from 'stagecue/testing';
import { expect, it } from 'vitest';
import game from '../../examples/split-screen/game.ts';
import { ROUND_SECONDS, Racer, Round } from '../../examples/split-screen/state.ts';

const file = new URL('../../examples/split-screen/game.ts', import.meta.url);

it('gives the round to the player with the most gems, and keeps a newcomer for the next', async () => {
  const sim = await testGame(game, { seed: 1 });
  await sim.script({ hold: 'KeyY', ticks: 1 }, { hold: 'KeyF', ticks: 150 }, { hold: ['KeyT', 'KeyH'], ticks: 150 });
  await sim.step(ROUND_SECONDS * 60 - 300);
  expect(await sim.read(Round)).toMatchObject({ phase: 'racing', secondsLeft: 1 });
  await sim.step();
  expect(await sim.read(Round)).toEqual({ phase: 'over', secondsLeft: 0, players: [0, 1, 3], winners: [3] });

  await sim.script({ hold: 'Enter', ticks: 1 });
  expect(await sim.read(Round)).toMatchObject({ phase: 'waiting', secondsLeft: ROUND_SECONDS, winners: [] });
  expect(await sim.read(Racer)).toMatchObject([0, 1, 3].map((player) => ({ player, gems: 0 })));
});

it('is deterministic', async () => {
  await expect(file).toBeDeterministic({ ticks: 40, searchTicks: 0 });
});
