import type { BodySet } from './body-set.ts';
import type { Constraints } from './constraints.ts';

/** About how many constraints are relaxed in a tick, over all passes, before a tick settles for less. */
const BUDGET = 100_000;
/** Weight adds up through a pile, where a crowd's pushes mostly cancel. */
const BUDGET_WITH_GRAVITY = 400_000;
const MOST_PASSES = 96;
/** Overshooting carries a push through many bodies in far fewer passes. */
const GAIN = 1.5;

export function budgetFor({ weighed }: BodySet): number {
  return weighed ? BUDGET_WITH_GRAVITY : BUDGET;
}

export function passesFor(budget: number, constraints: number, least: number): number {
  return Math.max(least, Math.min(MOST_PASSES, Math.floor(budget / constraints)));
}

/** Relaxes until a pass changes less than `precision`, and gives whether one did. Walls have the last word in each. */
export function relax(
  pairs: Constraints,
  walls: Constraints,
  values: Float64Array,
  passes: number,
  precision: number,
): boolean {
  // Plain passes at first, since they settle lone pairs exactly.
  const plain = passes >> 3;
  for (let pass = 0; pass < passes; pass++) {
    const gain = pass < plain || pass === passes - 1 ? 1 : GAIN;
    if (pairs.relax(values, gain) + walls.relax(values, 1) < precision) return true;
  }
  return false;
}
