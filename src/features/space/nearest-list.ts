import type { Entity } from '../../core/values/entity.ts';

/** The nearest entities offered so far, in a heap with the furthest on top. Of two as near, the higher is the further. */
export class NearestList {
  /** Nothing further than this can get in. */
  limit = 0.5;
  /** The distance of the next offer. As an argument it would be boxed. */
  distance = 0.5;
  #entities = new Int32Array(8);
  #distances = new Float64Array(8);
  #wanted = 0;
  #count = 0;

  /** Set `limit` as well. */
  reset(wanted: number): void {
    this.#wanted = wanted;
    this.#count = 0;
  }

  /** An entity that `mayRepeat` keeps the least of its distances. */
  offer(entity: Entity, mayRepeat: boolean): void {
    if (this.distance > this.limit) return;
    let place = mayRepeat ? this.#count - 1 : -1;
    while (place >= 0 && this.#entities[place] !== entity) place--;
    if (place < 0 && this.#count < this.#wanted) this.#append(entity);
    else if (this.#isFurther(Math.max(place, 0), entity)) this.#sink(Math.max(place, 0), entity);
    if (this.#count === this.#wanted) this.limit = this.#distances[0];
  }

  /** Empties the list into the start of `target`, nearest first, and gives the count. */
  drainInto(target: Entity[]): number {
    const count = this.#count;
    // Grown from the front, an array gets no holes.
    while (target.length < count) target.push(0);
    while (this.#count > 0) {
      const last = --this.#count;
      target[last] = this.#entities[0];
      this.distance = this.#distances[last];
      this.#sink(0, this.#entities[last]);
    }
    return count;
  }

  /** Whether what is at a place is further than an entity at `distance`. */
  #isFurther(place: number, entity: Entity): boolean {
    const distance = this.#distances[place];
    return distance > this.distance || (distance === this.distance && this.#entities[place] > entity);
  }

  #append(entity: Entity): void {
    if (this.#count === this.#entities.length) {
      const [entities, distances] = [this.#entities, this.#distances];
      (this.#entities = new Int32Array(2 * this.#count)).set(entities);
      (this.#distances = new Float64Array(2 * this.#count)).set(distances);
    }
    let place = this.#count++;
    while (place > 0 && !this.#isFurther((place - 1) >> 1, entity)) place = this.#move((place - 1) >> 1, place);
    this.#entities[place] = entity;
    this.#distances[place] = this.distance;
  }

  /** Puts an entity at `distance` in place of one that is further. */
  #sink(start: number, entity: Entity): void {
    const entities = this.#entities;
    const distances = this.#distances;
    let place = start;
    for (let child = 2 * place + 1; child < this.#count; child = 2 * place + 1) {
      const lead = child + 1 < this.#count ? distances[child + 1] - distances[child] : -1;
      if (lead > 0 || (lead === 0 && entities[child + 1] > entities[child])) child++;
      if (!this.#isFurther(child, entity)) break;
      place = this.#move(child, place);
    }
    entities[place] = entity;
    distances[place] = this.distance;
  }

  #move(from: number, to: number): number {
    this.#entities[to] = this.#entities[from];
    this.#distances[to] = this.#distances[from];
    return from;
  }
}
