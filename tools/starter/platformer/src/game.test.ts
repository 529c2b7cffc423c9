import { Transform } from 'stagecue';
import { testGame, type TestGame } from 'stagecue/testing';
import { menuTester } from 'stagecue/ui';
import { expect, it } from 'vitest';
import { Hero, Score } from './state';

const file = new URL('./game.ts', import.meta.url);
const assetBase = 'public';

async function startLevel(): Promise<TestGame> {
  const game = await testGame(file, { assetBase, transport: 'inline' });
  await menuTester(game, 'keyboard').press('Play');
  await game.stepUntil(async () => (await game.read(Hero)).length > 0);
  return game;
}

async function heroX(game: TestGame): Promise<number | undefined> {
  const [{ entity }] = await game.read(Hero);
  return (await game.read(Transform, entity))?.x;
}

it('collects the coins on the way, and starts again after the first spikes', async () => {
  const game = await startLevel();
  const start = await heroX(game);
  game.keyboard.down('ArrowRight');
  await game.step(10);
  expect(await heroX(game)).not.toBe(start);
  await game.stepUntil(async () => (await heroX(game)) === start, 120);
  expect((await game.read(Score)).coins).toBe(3);
}, 60_000);

it('stands still while it is paused', async () => {
  const game = await startLevel();
  const start = await heroX(game);
  await game.script({ press: 'Escape' }, { hold: 'KeyD', ticks: 20 });
  expect(await heroX(game)).toBe(start);
  await menuTester(game, 'keyboard').press('Resume');
  await game.script({ hold: 'KeyD', ticks: 20 });
  expect(await heroX(game)).not.toBe(start);
}, 60_000);

// The explorer plays by itself, and checks what `explore` in game.ts states. This short search ends at the first goal.
// `npm run explore` searches the whole level, and fails if it cannot reach the flag.
it('lets the explorer collect coins, and breaks no invariant on the way', async () => {
  await expect(file).toSurviveExploration({ until: 'three coins', ticks: 10_000, threads: 1, assetBase });
}, 120_000);

it('is the same game on any transport and with any number of threads', async () => {
  await expect(file).toBeDeterministic({ ticks: 40, assetBase });
}, 120_000);
