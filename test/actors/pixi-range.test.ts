import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const manifestOf = (folder: string) =>
  JSON.parse(readFileSync(new URL(`../../${folder}/package.json`, import.meta.url), 'utf8'));

it('accepts only patches of the Pixi that is tested, since the renderer uses its internals', () => {
  expect(manifestOf('.').dependencies['pixi.js']).toBe(`~${manifestOf('node_modules/pixi.js').version}`);
});
