const HINTS: readonly [cause: RegExp, fix: string][] = [
  [
    /read.?only propert|is read-only|not extensible/i,
    'To change a store or a `data` field, declare it with write(). To change a column, index it: at.x[e]. ' +
      'What an event carries cannot be changed: copy it first.',
  ],
  [
    /\b(document|window|localStorage)\b.*not defined|find variable: (document|window)/,
    "A worker has no page. Give the updater thread: 'main'.",
  ],
];

/** Adds the fix to the errors that JavaScript gives for the usual slips in an updater. */
export function withHint(error: unknown): unknown {
  if (!(error instanceof TypeError || error instanceof ReferenceError)) return error;
  const [, fix] = HINTS.find(([cause]) => cause.test(error.message)) ?? [];
  if (fix) error.message += `\n${fix}`;
  return error;
}
