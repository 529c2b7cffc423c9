import { readFileSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
// The tutorial's own tests: a bot plays the game, and it is checked for determinism.
import '../../examples/breakout/game.test.ts';

const EXAMPLE = new URL('../../examples/breakout/', import.meta.url);
const TUTORIAL = new URL('../../docs/tutorial.md', import.meta.url);
const PAGE_FILES = ['index.html', 'main.ts', 'worker.ts'];

it('has the last version of each file in the tutorial, and no other', () => {
  const blocks = readFileSync(TUTORIAL, 'utf8').matchAll(/^```ts\n(\/\/ (\S+\.ts)\n.*?)^```$/gms);
  const shown = Object.fromEntries(Array.from(blocks, ([, text, name]) => [name, text]));
  const names = readdirSync(EXAMPLE).filter((name) => !PAGE_FILES.includes(name));
  expect(shown).toEqual(Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, EXAMPLE), 'utf8')])));
});
