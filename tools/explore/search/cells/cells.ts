/**
 * What a situation is made of. A `place` is where the avatar is, and a `fact` a value that has come to rest. The value of
 * a `trend` keeps changing, so only its size counts. A `combination` is all the stores' facts at once.
 */
export type CellKind = 'place' | 'fact' | 'event' | 'trend' | 'combination' | 'progress';

/** A situation that the archive has no way to, or only a longer one. */
export interface Cell {
  /** Such as `Score.points`. */
  readonly key: string;
  readonly kind: CellKind;
  /** Whether the key is a part of a store. */
  readonly stored: boolean;
  /** Ever narrower: a value, then a region, then a spot. The last is the cell's own. */
  readonly ids: readonly number[];
  /** A number's value, or what `progress` gave. */
  readonly amount?: number;
}

interface Way {
  readonly depth: number;
  readonly reserve: number;
}

/** What play has done to one key. */
export interface Gains {
  /** Those that it brought about, once for each time. */
  readonly facts: number[];
  rises: number;
  falls: number;
}

/** What the archive tells every thread. An id has a cell's cost, a key's `KeyState`, how often a move works, or 1 for a flag. */
export type Known = ReadonlyMap<number, number>;

/** A key that is `noisy` changes too often to say how far a game has come. One that is `full` takes no more values. */
export const KeyState = { noisy: 1, full: 2 } as const;

/** Two keys may open what one does not, but each sum of gold is not worth a tour of the level. */
const LARGEST_THEME = 3;

export const isTheme = ({ stored }: Pick<Cell, 'stored'>, amount = 0): boolean =>
  stored && Math.abs(amount) <= LARGEST_THEME;

/** Of two ways to one cell, the better is shorter or arrives with more in reserve. */
export const costOf = ({ depth, reserve }: Way): number => Math.round(depth - reserve);

/** Whether a way is worth keeping in place of one that costs `best`. */
export const isBetter = (way: Way, best: number | undefined): boolean =>
  best === undefined || costOf(way) < best - 20 - 0.1 * way.depth;
