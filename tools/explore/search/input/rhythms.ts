/** The ways to work a control: for about how many ticks it is down and then up, and how often that is tried at first. */
export const RHYTHMS = [
  { name: 'never', down: 0, up: Infinity, share: 5 },
  { name: 'hold', down: 150, up: 3, share: 1.5 },
  { name: 'tap', down: 3, up: 7, share: 1 },
  { name: 'pulse', down: 18, up: 8, share: 1 },
  { name: 'wander', down: 30, up: 30, share: 1 },
  { name: 'seldom', down: 6, up: 60, share: 1 },
] as const;

/** By a control's name, the index of its rhythm in one burst. */
export type Style = Readonly<Record<string, number>>;

/** By a control's name, how well each rhythm has done. */
export type RhythmWeights = Readonly<Record<string, readonly number[] | undefined>>;
