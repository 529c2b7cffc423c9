const TRIGONOMETRY = ['sin', 'cos', 'tan'].flatMap((name) => [name, `a${name}`, `${name}h`, `a${name}h`]);
const INEXACT = [...TRIGONOMETRY, 'atan2', 'exp', 'expm1', 'log', 'log2', 'log10', 'log1p', 'pow', 'cbrt', 'hypot'];

const ROUNDING = 'JavaScript engines round it differently. Use `math`.';
const CLOCK = 'The simulation never sees the wall clock. Count ticks.';

/**
 * Bans what would let the same input give a different game.
 * @type {import('eslint').Linter.RulesRecord}
 */
export const determinism = {
  'no-restricted-properties': [
    'error',
    ...INEXACT.map((property) => ({ object: 'Math', property, message: ROUNDING })),
    { object: 'Math', property: 'random', message: 'It has no seed. Use `random`.' },
    { object: 'Date', property: 'now', message: CLOCK },
    { object: 'performance', property: 'now', message: CLOCK },
  ],
  'no-restricted-syntax': [
    'error',
    { selector: '[operator="**"], [operator="**="]', message: `\`**\` is not exact. ${ROUNDING}` },
    { selector: '[callee.name="Date"][arguments.length=0]', message: CLOCK },
  ],
};
