import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { testGame } from 'stagecue/testing';
import { blocksOf, makeAssetFolder } from './page-games.ts';
import { RECIPE_CHECKS } from './recipe-checks.ts';

const recipes = blocksOf('recipes.md');
recipes.delete('Recipes');

let folder: string;
beforeAll(() => void (folder = makeAssetFolder()));
afterAll(() => rmSync(folder, { recursive: true }));

it('has a check for each recipe, and a recipe for each check', () => {
  expect([...recipes.keys()]).toEqual(Object.keys(RECIPE_CHECKS));
});

// `scripts/check-samples.js` checks their types.
it.each([...recipes])('does what the recipe "%s" promises', async (heading, blocks) => {
  expect(blocks).toHaveLength(1);
  const file = join(folder, `${heading.replace(/\W+/g, '-')}.ts`);
  writeFileSync(file, blocks[0]);
  const warn = vi.spyOn(console, 'warn');
  onTestFinished(() => warn.mockRestore());
  await RECIPE_CHECKS[heading]((options) => testGame(file, { transport: 'inline', ...options }));
  expect(warn).not.toHaveBeenCalled();
});

it('plays the game that "Coming from Phaser" sets beside one in Phaser', async () => {
  const file = join(folder, 'from-phaser.ts');
  writeFileSync(file, blocksOf('phaser.md').get('The change of mind')![0]);
  const game = await testGame(file, { transport: 'inline' });
  await game.script({ hold: 'ArrowRight', ticks: 90 });
  expect(await game.read('Coin')).toEqual([]);
  expect(await game.read('Score')).toEqual({ points: 10 });
});
