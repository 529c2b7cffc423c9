import { Transform } from 'stagecue';
import { testGame } from 'stagecue/testing';
import { expect, it } from 'vitest';

const file = new URL('./game.ts', import.meta.url);

it('moves the player 240 pixels in a second', async () => {
  const game = await testGame(file);
  await game.script({ hold: 'ArrowRight', ticks: 60 });
  expect(await game.read(Transform)).toMatchObject([{ x: 640, y: 300 }]);
}, 60_000);

it('is the same game on any transport and with any number of threads', async () => {
  await expect(file).toBeDeterministic({ ticks: 60 });
}, 120_000);
