import { expect, it } from 'vitest';
import { scaleFor } from '../../actors/protocol/fit.ts';

const view = { width: 320, height: 180 };

it.each([
  ['contain', 800, 900, 2.5],
  ['cover', 800, 900, 5],
  ['integer', 800, 900, 2],
  ['integer', 959.98, 900, 3],
  ['integer', 160, 900, 0.5],
] as const)('scales a view to %s in %d by %d pixels', (fit, width, height, scale) => {
  expect(scaleFor(fit, view, { width, height })).toBe(scale);
});
