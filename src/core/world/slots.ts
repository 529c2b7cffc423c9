import { GameError } from '../../errors/errors.ts';
import { MAX_ENTITIES, type Entity } from '../values/entity.ts';
import { clearBit, lowestBit, setBit, wordsFor } from './bits.ts';
import type { Allocate } from './block.ts';
import { Column } from './column.ts';
import { IndexList } from './index-list.ts';
import { keys } from './keys.ts';
import { isAlive, nextGeneration } from './reference.ts';

/**
 * Hands out entities, the lowest free slot first. A freed slot rests through the next tick, so a number in an
 * event or in an ending contact never means a newer entity.
 */
export class Slots {
  readonly generations: Column<'u32'>;
  /** One more than the highest slot ever used. */
  readonly size = { now: 0, past: 0 };
  /** The slots freed in the last tick. */
  resting: readonly Entity[] = [];
  #freed: Entity[] = [];
  /** The slots taken or freed since the last swap. */
  readonly touched = new IndexList();
  #free: Uint32Array;
  #firstFreeWord = 0;

  constructor(capacity: number, allocate: Allocate) {
    this.generations = new Column(keys.generations, 'u32', capacity, allocate);
    this.#free = new Uint32Array(wordsFor(capacity));
  }

  alive(entity: Entity): boolean {
    return isAlive(this.generations.now.array, entity);
  }

  /** The slot that `take` should be given next. It may lie just past the capacity. */
  next(): Entity {
    const words = wordsFor(this.size.now);
    for (; this.#firstFreeWord < words; this.#firstFreeWord++) {
      const word = this.#free[this.#firstFreeWord];
      if (word !== 0) return this.#firstFreeWord * 32 + lowestBit(word);
    }
    if (this.size.now < MAX_ENTITIES) return this.size.now;
    throw new GameError(
      `The world is full: it holds at most ${MAX_ENTITIES} entities.\n` +
        'Despawn those that are done with. A freed slot can be used again two ticks later.',
    );
  }

  take(entity: Entity): void {
    if (entity === this.size.now) this.size.now++;
    clearBit(this.#free, entity);
    this.#advance(entity);
  }

  release(entity: Entity): void {
    this.#freed.push(entity);
    this.#advance(entity);
  }

  resize(capacity: number): void {
    this.generations.resize(capacity);
    const free = new Uint32Array(wordsFor(capacity));
    free.set(this.#free);
    this.#free = free;
  }

  swap(): void {
    this.size.past = this.size.now;
    if (this.touched.length + this.resting.length === 0) return;
    this.generations.swap(this.size.now, this.touched.from(0));
    for (const entity of this.resting) {
      setBit(this.#free, entity);
      this.#firstFreeWord = Math.min(this.#firstFreeWord, entity >>> 5);
    }
    this.resting = this.#freed;
    this.#freed = [];
    this.touched.clear();
  }

  rollBack(): void {
    this.generations.rollBack();
    this.#reset(this.size.past);
  }

  restore(generations: Uint32Array, resting: readonly Entity[]): void {
    this.generations.restore(generations);
    this.resting = resting;
    this.#reset(generations.length);
  }

  #reset(size: number): void {
    this.size.now = this.size.past = size;
    this.#freed = [];
    this.touched.clear();
    this.#firstFreeWord = 0;
    this.#free.fill(0);
    for (let entity = 0; entity < this.size.now; entity++) if (!this.alive(entity)) setBit(this.#free, entity);
    for (const entity of this.resting) clearBit(this.#free, entity);
  }

  #advance(entity: Entity): void {
    const { now } = this.generations;
    now.array[entity] = nextGeneration(now.array[entity]);
    now.version++;
    this.touched.push(entity);
  }
}
