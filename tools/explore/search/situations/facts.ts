import { idOf, joined } from '../ids.ts';
import type { CellKind } from '../jobs.ts';

const EXACT_UP_TO = 100;
const STEPS_A_DOUBLING = 3;
const LEAST_TREND = 8;
const LIMITS = { depth: 5, items: 48, children: 64 };

const bits = new Float32Array(1);
const asWhole = new Int32Array(bits.buffer);

const magnitudeOf = (value: number): number =>
  Math.sign(value) * Math.round(STEPS_A_DOUBLING * Math.log2(1 + Math.min(Math.abs(value), Number.MAX_VALUE)));

/** The name of a value that is watched. */
export class Key {
  readonly name: string;
  readonly kind: CellKind;
  readonly id: number;
  /** Whether it is a part of a store. */
  readonly stored: boolean;
  readonly #children = new Map<string, Key>();
  #trend: Key | undefined;

  constructor(name: string, kind: CellKind = 'fact', stored = false) {
    this.name = name;
    this.kind = kind;
    this.id = idOf(name);
    this.stored = stored;
  }

  get trend(): Key {
    return (this.#trend ??= new Key(`${this.name} (changing)`, 'trend'));
  }

  child(part: string): Key {
    const known = this.#children.get(part);
    if (known) return known;
    const made = new Key(`${this.name}.${part}`, this.kind, this.stored);
    if (this.#children.size < 4 * LIMITS.children) this.#children.set(part, made);
    return made;
  }
}

/**
 * The facts of one look at the world. A number is a fact only if it was the same at the look before, which tells the
 * coins collected from a timer with no hint.
 */
export class Facts {
  /** By id. */
  held = new Map<number, Key>();
  #numbers = new Set<number>();
  #numbersBefore = new Set<number>();

  /** Starts a look. After a jump to another moment, nothing was before. */
  begin(jumped: boolean): void {
    [this.#numbers, this.#numbersBefore] = [this.#numbersBefore, this.#numbers];
    this.#numbers.clear();
    if (jumped) this.#numbersBefore.clear();
    this.held = new Map();
  }

  add(key: Key, value: number): void {
    this.held.set(joined(key.id, value), key);
  }

  /** With `trends` a number that is changing counts by its size. */
  number(key: Key, value: number, trends: boolean): void {
    bits[0] = value;
    const exact = joined(key.id, asWhole[0]);
    this.#numbers.add(exact);
    if (this.#numbersBefore.has(exact)) {
      const counted = Number.isInteger(value) && Math.abs(value) <= EXACT_UP_TO;
      this.add(key, counted ? value : joined(1, magnitudeOf(value)));
    } else if (trends && Math.abs(value) >= LEAST_TREND) this.add(key.trend, magnitudeOf(value));
  }

  /** Any plain value. The items of a list share a key, so their order is no news. */
  value(key: Key, value: unknown, trends: boolean, depth = 0): void {
    if (typeof value === 'number') return this.number(key, value, trends);
    if (typeof value !== 'object' || value === null) return this.add(key, idOf(String(value)));
    if (depth === LIMITS.depth) return;
    if (Array.isArray(value)) {
      this.number(key.child('length'), value.length, trends);
      // A short list of flags or counts is a record in all but name.
      const byPlace = value.length <= 8 && value.every((item) => typeof item === 'boolean');
      for (let at = Math.max(0, value.length - LIMITS.items); at < value.length; at++)
        this.value(key.child(byPlace ? String(at) : '*'), value[at], false, depth + 1);
      return;
    }
    let count = 0;
    for (const part in value) {
      if (count++ === LIMITS.children) return;
      this.value(key.child(part), (value as Record<string, unknown>)[part], trends, depth + 1);
    }
  }
}
