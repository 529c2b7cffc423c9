import { checkEntity, type Entity } from '../../core/values/entity.ts';
import { RECORD } from '../collisions/record.ts';

const { STRIDE, LOWER, HIGHER, FLAGS, NORMAL_X, NORMAL_Y, DEPTH, PHASE_MASK, FLIPPED, BLOCKED } = RECORD;

export type Phase = 'begin' | 'stay' | 'end';

/** Two colliders that touch, or have just stopped touching. */
export interface Contact {
  readonly a: Entity;
  readonly b: Entity;
  readonly phase: Phase;
  /** The unit vector from `a` towards `b`. */
  readonly normalX: number;
  readonly normalY: number;
  /** How far they overlap along the normal. */
  readonly depth: number;
  /** Whether one is a `Body` that the other, being solid, stops or supports. */
  readonly blocked: boolean;
}

/** Contacts in ascending order of the lower-numbered entity and then the other, each pair once. */
export interface Contacts extends Iterable<Contact> {
  readonly length: number;
  /** The contacts of one entity, each turned so that it is `a`. */
  of(entity: Entity): Contact[];
  /** The contact of two entities, turned to match. */
  between(a: Entity, b: Entity): Contact | undefined;
  /** What the entity overlaps or touches now without either stopping the other. */
  overlapping(entity: Entity): Entity[];
  /** What the entity is stopped by, or stops, now. */
  blocking(entity: Entity): Entity[];
}

const PHASES: readonly Phase[] = ['begin', 'stay', 'end'];

function contactAt(list: Float32Array, at: number, flipped: boolean): Contact {
  return {
    a: list[at + (flipped ? HIGHER : LOWER)] | 0,
    b: list[at + (flipped ? LOWER : HIGHER)] | 0,
    phase: PHASES[list[at + FLAGS] & PHASE_MASK],
    normalX: flipped ? 0 - list[at + NORMAL_X] : list[at + NORMAL_X],
    normalY: flipped ? 0 - list[at + NORMAL_Y] : list[at + NORMAL_Y],
    depth: list[at + DEPTH],
    blocked: (list[at + FLAGS] & BLOCKED) !== 0,
  };
}

// Unlike a generator, this is inlined into the caller's loop, which then allocates nothing.
class ContactIterator implements Iterator<Contact> {
  readonly #list: Float32Array;
  readonly #end: number;
  #at = 1;

  constructor(list: Float32Array) {
    this.#list = list;
    this.#end = 1 + list[0] * STRIDE;
  }

  next(): IteratorResult<Contact> {
    const done = this.#at >= this.#end;
    const at = done ? 1 : this.#at;
    this.#at += STRIDE;
    return {
      done,
      value: contactAt(this.#list, at, (this.#list[at + FLAGS] & FLIPPED) !== 0),
    } as IteratorResult<Contact>;
  }
}

export class ContactsView implements Contacts {
  readonly #list: Float32Array;
  /** Each record has two ends, `2n` for its lower entity and `2n + 1` for its higher, chained by entity. */
  #firstEnd = new Int32Array(0);
  #nextEnd = new Int32Array(0);
  #chained = false;

  constructor(list: Float32Array) {
    this.#list = list;
  }

  /** The list has been refilled. */
  renew(): this {
    this.#chained = false;
    return this;
  }

  get length(): number {
    return this.#list[0];
  }

  [Symbol.iterator](): Iterator<Contact> {
    return new ContactIterator(this.#list);
  }

  of(entity: Entity): Contact[] {
    if (!this.#chained) this.#chain();
    const contacts: Contact[] = [];
    for (let end = this.#firstEnd[checkEntity('of()', entity)] ?? -1; end >= 0; end = this.#nextEnd[end]) {
      contacts.push(contactAt(this.#list, 1 + (end >> 1) * STRIDE, (end & 1) === 1));
    }
    return contacts;
  }

  between(a: Entity, b: Entity): Contact | undefined {
    const list = this.#list;
    const flipped = checkEntity('between()', a) > b;
    const lower = flipped ? b : a;
    const higher = flipped ? a : b;
    for (let from = 0, to = list[0]; from < to;) {
      const middle = (from + to) >>> 1;
      const at = 1 + middle * STRIDE;
      if (list[at + LOWER] === lower && list[at + HIGHER] === higher) return contactAt(list, at, flipped);
      if ((list[at + LOWER] - lower || list[at + HIGHER] - higher) < 0) from = middle + 1;
      else to = middle;
    }
    return undefined;
  }

  overlapping(entity: Entity): Entity[] {
    return this.#others(entity, false);
  }

  blocking(entity: Entity): Entity[] {
    return this.#others(entity, true);
  }

  #others(entity: Entity, wanted: boolean): Entity[] {
    return this.of(entity).flatMap(({ b, phase, blocked }) => (phase !== 'end' && blocked === wanted ? [b] : []));
  }

  #chain(): void {
    const list = this.#list;
    const ends = 2 * list[0];
    let entities = 0;
    for (let n = 0; n < list[0]; n++) entities = Math.max(entities, list[1 + n * STRIDE + HIGHER] + 1);
    if (this.#firstEnd.length < entities) this.#firstEnd = new Int32Array(Math.ceil(entities * 1.25));
    if (this.#nextEnd.length < ends) this.#nextEnd = new Int32Array(Math.ceil(ends * 1.25));
    this.#firstEnd.fill(-1);
    for (let end = ends - 1; end >= 0; end--) {
      const entity = list[1 + (end >> 1) * STRIDE + (end & 1)] | 0;
      this.#nextEnd[end] = this.#firstEnd[entity];
      this.#firstEnd[entity] = end;
    }
    this.#chained = true;
  }
}
