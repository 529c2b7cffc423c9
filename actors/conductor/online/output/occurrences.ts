import type { Game } from '../../../../src/core/game/game.ts';
import { Pairing, distanceBetween, type Located } from './pairing.ts';

/** Something that is to come out once, such as a sound. It names no entity, since a rollback may renumber those. */
export interface Occurrence extends Located {
  readonly tick: number;
  /** What else tells it from others of its kind, though a rollback may change that. */
  readonly detail?: string;
}

/**
 * A rollback may move something anywhere among its ticks, or this far beyond them, and it is still the same. For each
 * such span of time that it moves, its place may change by this share of the view.
 */
const SHIFT_SECONDS = 0.2;
const SHIFT_OF_VIEW = 0.25;
/** A snapshot may be from before what is confirmed, and its ticks are then run again. */
const KEPT_SECONDS = 10;

export const shiftTicksOf = ({ tickRate }: Game): number => Math.max(2, Math.round(SHIFT_SECONDS * tickRate));
export const keptTicksOf = ({ tickRate }: Game): number => Math.ceil(KEPT_SECONDS * tickRate);

const exactly = ({ kind, tick, x, y, detail }: Occurrence): string => `${kind} ${tick} ${x} ${y} ${detail}`;

/** Tells what has not come out yet from what an earlier run of the same ticks has let out. */
export class Occurrences<T extends Occurrence> {
  readonly #shift: number;
  readonly #reach: number;
  readonly #kept: number;
  /** As the ticks were last run, in order. */
  #out: T[] = [];
  /** They came out in a run that was undone, and have not happened again since. */
  #undone: T[] = [];
  /** For each of those, the last tick in which it may. */
  readonly #until = new WeakMap<T, number>();
  #added: T[] = [];
  /** What the ticks before this one have let out is forgotten, so they let out no more. */
  #first = 0;

  constructor(game: Game) {
    this.#shift = shiftTicksOf(game);
    this.#kept = keptTicksOf(game);
    this.#reach = SHIFT_OF_VIEW * Math.max(game.view.width, game.view.height);
  }

  add(occurrence: T): void {
    if (occurrence.tick >= this.#first) this.#added.push(occurrence);
  }

  /** The ticks from `tick` up to `present` are to be run again. Gives what they had let out. */
  undo(tick: number, present: number): T[] {
    const undone = this.#out.splice(this.#out.findLastIndex((each) => each.tick < tick) + 1);
    for (const each of undone) this.#until.set(each, present + this.#shift);
    if (undone.length > 0) this.#undone = this.#undone.concat(undone).sort((a, b) => a.tick - b.tick);
    this.#added = this.#added.filter((each) => each.tick < tick);
    return undone;
  }

  /** Gives those added since the last call that are to come out. `repeats` hears of the others. */
  takeNew(repeats?: (occurrence: T, earlier: T) => void): T[] {
    const added = this.#added;
    if (added.length === 0) return added;
    this.#added = [];
    for (const each of added) this.#out.push(each);
    if (this.#undone.length === 0) return added;
    const isClose = (old: T, next: T): boolean =>
      next.tick <= this.#until.get(old)! &&
      distanceBetween(old, next) <= this.#reach * Math.max(1, Math.abs(old.tick - next.tick) / this.#shift);
    // Of those that moved in time the oldest is taken, and not the nearest, so that a volley that moves stays whole.
    const { pairs, olds, news } = new Pairing(this.#undone, added)
      .inOrder(exactly)
      .nearest(({ kind, tick }) => `${kind} ${tick}`, this.#reach)
      .inOrder(({ kind }) => kind, isClose);
    this.#undone = [...olds];
    for (const [occurrence, earlier] of pairs) repeats?.(occurrence, earlier);
    return [...news];
  }

  confirmed(end: number): void {
    this.#first = Math.max(this.#first, end - this.#kept);
    if (this.#undone.length > 0) this.#undone = this.#undone.filter((each) => this.#until.get(each)! >= end);
    if (this.#out[0]?.tick < this.#first - this.#kept) this.#out = this.#out.filter(({ tick }) => tick >= this.#first);
  }

  /** Nothing comes out of the ticks before this one. */
  skipTo(tick: number): void {
    this.#first = Math.max(this.#first, tick);
  }
}
