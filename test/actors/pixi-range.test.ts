import { readFileSync } from 'node:fs';
import { VERSION } from 'pixi.js';
import { expect, it } from 'vitest';

it('accepts only patches of the Pixi that is tested, since the renderer uses its internals', () => {
  const { dependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(dependencies['pixi.js']).toBe(`~${VERSION}`);
});
