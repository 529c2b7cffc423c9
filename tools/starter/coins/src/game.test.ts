import { testGame } from 'stagecue/testing';
import { expect, it } from 'vitest';

const file = new URL('./game.ts', import.meta.url);

it('scores a point for the first coin', async () => {
  const game = await testGame(file, { seed: 1 });
  await game.script({ hold: 'ArrowRight', ticks: 40 });
  expect(await game.read('Score')).toEqual({ points: 1, best: 1 });
}, 60_000);

it('is the same game on any transport and with any number of threads', async () => {
  await expect(file).toBeDeterministic({ ticks: 120 });
}, 120_000);
