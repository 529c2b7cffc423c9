// game.test.ts
import { Transform } from 'stagecue';
import { testGame } from 'stagecue/testing';
import { expect, it } from 'vitest';
import { Ball } from './ball.ts';
import breakout from './game.ts';
import { Score } from './rules.ts';

it('scores while a bot follows the ball, ends when it stops, and starts again', async () => {
  const game = await testGame(breakout, { seed: 1 });
  await game.step();
  game.keyboard.press('Space');
  const [ball] = await game.read(Ball);
  for (let turn = 0; turn < 60; turn++) {
    const at = await game.read(Transform, ball.entity);
    if (at) game.mouse.move(at.x, 500);
    await game.step(6);
  }
  const { points, lives } = await game.read(Score);
  expect(points).toBeGreaterThanOrEqual(30);
  expect(lives).toBe(3);

  game.mouse.move(0, 500);
  await game.stepUntil(async () => {
    game.keyboard.press('Space');
    return (await game.read(Score)).lives === 0;
  });
  expect((await game.status()).overlays).toEqual(['lost']);

  await game.script({ press: 'Space' });
  expect(await game.read(Score)).toEqual({ points: 0, lives: 3 });
}, 60_000);

it('is deterministic', async () => {
  await expect(new URL('./game.ts', import.meta.url)).toBeDeterministic({ ticks: 30 });
}, 60_000);
