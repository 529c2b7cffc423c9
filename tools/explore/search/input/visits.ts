import type { Entity } from '../../../../src/core/values/entity.ts';
import { joined } from '../ids.ts';
import type { Known } from '../jobs.ts';

/** A thing that this many bursts have failed to reach is left alone. */
const TRIES = [1, 2, 3];

/** Which things of a level have been walked up to, under one theme. */
export class Visits {
  /** The flags that this burst has raised. */
  readonly flags: number[] = [];
  arrivals = 0;
  readonly #known: Known;
  readonly #scope: number;
  readonly #tried = new Set<Entity>();

  constructor(known: Known, theme: number, space: number) {
    this.#known = known;
    this.#scope = joined(theme, space);
  }

  isDue(entity: Entity): boolean {
    return !this.#tried.has(entity) && !this.#known.has(this.#flagOf(entity, 0)) && this.#nextTry(entity) !== undefined;
  }

  setOutFor(entity: Entity): void {
    this.#tried.add(entity);
    this.flags.push(this.#nextTry(entity) as number);
  }

  arriveAt(entity: Entity): void {
    this.arrivals++;
    this.flags.push(this.#flagOf(entity, 0));
  }

  #nextTry(entity: Entity): number | undefined {
    return TRIES.map((count) => this.#flagOf(entity, count)).find((flag) => !this.#known.has(flag));
  }

  #flagOf(entity: Entity, count: number): number {
    return joined(joined(this.#scope, entity), count);
  }
}
