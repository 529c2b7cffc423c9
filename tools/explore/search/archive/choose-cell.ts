import type { CellKind } from '../cells/cells.ts';
import type { SeededChoice } from '../input/seeded-choice.ts';
import type { Branch, KeyNotes } from './branch.ts';
import type { SpaceNotes } from './space-notes.ts';
import type { YieldMeter } from './yield-meter.ts';

/** A `counter` is a fact that play moves only one way, such as a score or the bricks left: progress that needs no hint. */
export type Aim = CellKind | 'counter';

/** The share of the bursts that each gets while all pay alike. */
const SHARES: Record<Aim, number> = {
  ...{ progress: 16, counter: 6, place: 4, fact: 3 },
  ...{ combination: 0.7, event: 0.5, trend: 0.4 },
};

/** What has stopped paying may only be hard. */
const LEAST_RATE = 0.03;

export interface ChoiceNotes {
  readonly keys: readonly KeyNotes[];
  readonly bursts: number;
  spaceOf(id: number): SpaceNotes;
  meterOf(aim: Aim): YieldMeter;
}

export const aimOf = (key: KeyNotes): Aim => (key.direction === 0 ? key.kind : 'counter');

const rarity = ({ visits }: Branch): number => 1 / ((1 + visits) * (1 + visits));

/** What took long to reach is passed through by nothing else, so it needs bursts of its own. */
const remoteness = ({ depth }: Branch): number => Math.sqrt(30 + depth);

/** A key that play changes seldom, such as a door's, says more than one that it changes all the time, and a store more than an entity. */
function weightOf(key: KeyNotes, bursts: number): number {
  const { meter, changes, changedIn, noisy, values } = key;
  const fresh = values.reduce((most, value) => Math.max(most, remoteness(value) / Math.sqrt(1 + value.visits)), 0);
  const often = changes / Math.max(bursts, changedIn, 1);
  return (
    (meter.rate * fresh * (noisy ? 0.1 : 1) * (key.stored ? 3 : 1)) /
    (0.2 + (key.direction === 0 ? often : Math.min(often, 0.4)))
  );
}

function chooseKey({ keys, bursts, meterOf }: ChoiceNotes, choose: SeededChoice): KeyNotes {
  const byAim = new Map<Aim, KeyNotes[]>();
  for (const key of keys) {
    const varies = key.changes > 0 || key.kind === 'place' || key.kind === 'progress';
    if ((varies || (key.kind !== 'fact' && key.values.length > 1)) && !byAim.get(aimOf(key))?.push(key))
      byAim.set(aimOf(key), [key]);
  }
  const [, ofAim] = choose.weighted([...byAim], ([aim]) => SHARES[aim] * (LEAST_RATE + meterOf(aim).rate));
  return choose.weighted(ofAim, (key) => weightOf(key, bursts));
}

function chooseValue(key: KeyNotes, { spaceOf }: ChoiceNotes, choose: SeededChoice): Branch {
  if (key.kind === 'place') return choose.weighted(key.values, (each) => spaceOf(each.space).weight * remoteness(each));
  const direction = key.kind === 'progress' ? 1 : key.direction;
  if (direction === 0) return choose.weighted(key.values, (each) => rarity(each) * remoteness(each));
  const best = key.values.toSorted((a, b) => direction * (b.amount - a.amount));
  // The very best may be hopeless, as the far end of a fall into a pit is, so each miss hands more to the next.
  return choose.weighted(best, (each, rank) => 1 / ((1 + rank) * (1 + each.misses / 4)) ** 2);
}

/**
 * Where the next burst starts: a key, then a rare value of it, then a region in which that value is rare. So a game
 * that has found a key tries it on every door, and one stream of novelty, such as a score, cannot crowd out the rest.
 */
export function chooseCell(notes: ChoiceNotes, choose: SeededChoice): { key: KeyNotes; branches: Branch[] } {
  const key = chooseKey(notes, choose);
  let branch = chooseValue(key, notes, choose);
  const branches = [branch];
  while (branch.children.length > 0 && !(branch.situation && choose.chance(1 / (2 + branch.children.length)))) {
    branch = choose.weighted(branch.children, (each) => rarity(each) * notes.spaceOf(each.space).regionWeight);
    branches.push(branch);
  }
  return { key, branches };
}
