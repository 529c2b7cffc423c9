import { joined } from '../cells/ids.ts';
import { isTheme } from '../cells/cells.ts';
import type { SeededChoice } from '../input/seeded-choice.ts';
import type { Branch, KeyNotes } from './branch.ts';

const MOST_BURSTS = 10;
/** How many starts are drawn, of which the one with the most in reserve is taken. */
const STARTS = 4;

/** A walk up to everything in one level, with one fact in hand or none. */
export interface Tour {
  readonly key: KeyNotes;
  readonly value: Branch;
  readonly space: number;
  /** The fact's id, or 0. */
  readonly theme: number;
}

/** Which tours are still to be made. */
export class Tours {
  readonly #bursts = new Map<number, number>();

  /** What was hard to come by goes first. `isWalked` tells the spaces whose avatar can go every way. */
  choose(keys: readonly KeyNotes[], isWalked: (space: number) => boolean, choose: SeededChoice): Tour | undefined {
    const all = keys.flatMap((key) => {
      const themed = key.changes > 0 && !key.noisy && key.values.every(({ amount }) => isTheme(key, amount));
      return (key.kind === 'place' || themed ? key.values : []).flatMap((value) => {
        const theme = key.kind === 'place' ? 0 : value.id;
        const spaces = [...new Set(value.children.map(({ space }) => space))];
        return spaces.filter(isWalked).map((space) => ({ key, value, space, theme }));
      });
    });
    const due = all.filter((tour) => this.#burstsOf(tour) < MOST_BURSTS);
    if (due.length === 0) return undefined;
    const tour = choose.weighted(due, ({ key, value, space, theme }) => {
      const depth = theme === 0 ? 1000 + value.depth : value.depth;
      return (depth * depth * (space === value.space ? 3 : 1)) / (1 + key.changes / key.values.length);
    });
    this.#bursts.set(joined(tour.theme, tour.space), this.#burstsOf(tour) + 1);
    return tour;
  }

  finish({ theme, space }: Tour): void {
    this.#bursts.set(joined(theme, space), MOST_BURSTS);
  }

  #burstsOf({ theme, space }: Tour): number {
    return this.#bursts.get(joined(theme, space)) ?? 0;
  }
}

/** The branches down to a cell from which to set out. */
export function startOf({ value, space }: Tour, choose: SeededChoice): Branch[] {
  const regions = value.children.filter((region) => region.space === space);
  const starts = Array.from({ length: STARTS }, () => {
    const region = choose.of(regions);
    return region.children.length > 0 ? [value, region, choose.of(region.children)] : [value, region];
  });
  const reserveOf = (branches: Branch[]): number => branches.at(-1)?.situation?.reserve ?? 0;
  return starts.reduce((best, each) => (reserveOf(each) > reserveOf(best) ? each : best));
}
