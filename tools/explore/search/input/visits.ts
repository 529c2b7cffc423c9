import type { Entity } from '../../../../src/core/values/entity.ts';
import { joined } from '../cells/ids.ts';
import type { Known } from '../cells/cells.ts';

/** A thing that this many bursts have failed to reach is left alone. */
const TRIES = [1, 2, 3, 4];

/** Which things of a level have been walked up to, with which facts in hand. */
export class Visits {
  /** The flags that this burst has raised. */
  readonly flags: number[] = [];
  arrivals = 0;
  /** Whether it has found nothing due. */
  done = false;
  readonly #known: Known;
  readonly #theme: number;
  readonly #space: number;
  readonly #inHand: () => readonly number[];
  readonly #tried = new Set<Entity>();

  constructor(known: Known, theme: number, space: number, inHand: () => readonly number[]) {
    this.#known = known;
    this.#theme = theme;
    this.#space = space;
    this.#inHand = inHand;
  }

  isDue(entity: Entity): boolean {
    return !this.#tried.has(entity) && !this.#known.has(this.#flagOf(entity, 0)) && this.#nextTry(entity) !== undefined;
  }

  setOutFor(entity: Entity): void {
    this.#tried.add(entity);
  }

  /** Call once it has had a fair chance to get there. */
  countTry(entity: Entity): void {
    this.flags.push(this.#nextTry(entity) as number);
  }

  arriveAt(entity: Entity): void {
    this.arrivals++;
    for (const theme of [this.#theme, ...this.#inHand()]) this.flags.push(this.#flagOf(entity, 0, theme));
  }

  #nextTry(entity: Entity): number | undefined {
    return TRIES.map((count) => this.#flagOf(entity, count)).find((flag) => !this.#known.has(flag));
  }

  #flagOf(entity: Entity, count: number, theme = this.#theme): number {
    return joined(joined(joined(theme, this.#space), entity), count);
  }
}
