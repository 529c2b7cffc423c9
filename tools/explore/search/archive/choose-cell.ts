import type { CellKind } from '../jobs.ts';
import type { SeededChoice } from '../seeded-choice.ts';
import type { Branch, KeyNotes } from './branch.ts';
import type { SpaceNotes } from './space-notes.ts';

/** The share of the bursts that each kind gets while all pay alike. */
const SHARES: Record<CellKind, number> = { progress: 12, place: 5, fact: 4, combination: 1, event: 1, trend: 1 };

const rarity = ({ visits }: Branch): number => 1 / ((1 + visits) * (1 + visits));

/** A key that play changes seldom, such as a door's, says more than one that it changes all the time. */
function weightOf({ meter, changes, changedIn, noisy }: KeyNotes, bursts: number): number {
  return (meter.rate * (noisy ? 0.1 : 1)) / (0.2 + changes / Math.max(bursts, changedIn, 1));
}

function chooseKey(keys: readonly KeyNotes[], bursts: number, choose: SeededChoice): KeyNotes {
  const byKind = new Map<CellKind, KeyNotes[]>();
  for (const key of keys) {
    const varies = key.changes > 0 || key.kind === 'place' || (key.kind !== 'fact' && key.values.length > 1);
    if (varies && !byKind.get(key.kind)?.push(key)) byKind.set(key.kind, [key]);
  }
  const [, ofKind] = choose.weighted([...byKind], ([kind]) => SHARES[kind]);
  return choose.weighted(ofKind, (key) => weightOf(key, bursts));
}

/**
 * Where the next burst starts: a key, then a rare value of it, then a region in which that value is rare. So a game
 * that has found a key tries it on every door, and one stream of novelty, such as a score, cannot crowd out the rest.
 */
export function chooseCell(
  keys: readonly KeyNotes[],
  spaces: ReadonlyMap<number, SpaceNotes>,
  bursts: number,
  choose: SeededChoice,
): { key: KeyNotes; branches: Branch[] } {
  const key = chooseKey(keys, bursts, choose);
  const spaceOf = ({ space }: Branch): SpaceNotes => spaces.get(space) as SpaceNotes;
  let branch: Branch;
  if (key.kind === 'place') branch = choose.weighted(key.values, (each) => spaceOf(each).weight);
  else if (key.kind === 'progress') {
    const best = key.values.toSorted((a, b) => b.amount - a.amount);
    branch = choose.weighted(best, (each, rank) => 0.7 ** rank / Math.sqrt(1 + each.visits));
  } else branch = choose.weighted(key.values, rarity);
  const branches = [branch];
  while (branch.children.length > 0 && !(branch.situation && choose.chance(1 / (2 + branch.children.length)))) {
    branch = choose.weighted(branch.children, (each) => rarity(each) * spaceOf(each).meter.rate);
    branches.push(branch);
  }
  return { key, branches };
}
