import { clockFlag, idOf, joined } from '../cells/ids.ts';
import type { CellKind, Known } from '../cells/cells.ts';

const EXACT_UP_TO = 100;
const STEPS_A_DOUBLING = { atRest: 8, changing: 2 };
const LEAST_TREND = 8;
/** A number that has changed at this many looks in a row is a clock. */
const CLOCK_LOOKS = { stored: 10, other: 4 };
const LIMITS = { depth: 5, items: 48, children: 64 };

const bits = new Float32Array(1);
const asWhole = new Int32Array(bits.buffer);

const magnitudeOf = (value: number, steps: number): number =>
  Math.sign(value) * Math.round(steps * Math.log2(1 + Math.min(Math.abs(value), Number.MAX_VALUE)));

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
  /** The value of each that is a number. */
  readonly amounts = new Map<number, number>();
  /** The names of the keys that have turned out to be clocks. */
  clocks = new Set<string>();
  readonly #known: Known;
  /** For each number that is changing, for how many looks it has. */
  #changing = new Map<Key, number>();
  #changingBefore = new Map<Key, number>();
  #numbers = new Set<number>();
  #numbersBefore = new Set<number>();

  constructor(known: Known) {
    this.#known = known;
  }

  /** Starts a look. After a jump to another moment, nothing was before. */
  begin(jumped: boolean): void {
    [this.#numbers, this.#numbersBefore] = [this.#numbersBefore, this.#numbers];
    this.#numbers.clear();
    [this.#changingBefore, this.#changing] = [this.#changing, new Map()];
    if (jumped) for (const before of [this.#numbersBefore, this.#changingBefore]) before.clear();
    this.held = new Map();
    this.amounts.clear();
  }

  add(key: Key, value: number): void {
    this.held.set(joined(key.id, value), key);
  }

  /** With `trends` a number that is changing counts by its size. */
  number(key: Key, value: number, trends: boolean): void {
    bits[0] = value;
    const exact = joined(key.id, asWhole[0]);
    this.#numbers.add(exact);
    const [resting, clock] = [this.#numbersBefore.has(exact), this.#known.has(clockFlag(key.id))];
    if (!resting && !clock) {
      const looks = 1 + (this.#changingBefore.get(key) ?? 0);
      this.#changing.set(key, looks);
      if (looks > CLOCK_LOOKS[key.stored ? 'stored' : 'other']) this.clocks.add(key.name);
    }
    if (resting && !clock) {
      const counted = Number.isInteger(value) && Math.abs(value) <= EXACT_UP_TO;
      const rounded = counted ? value : joined(1, magnitudeOf(value, STEPS_A_DOUBLING.atRest));
      this.add(key, rounded);
      this.amounts.set(joined(key.id, rounded), value);
    } else if (trends && Math.abs(value) >= LEAST_TREND)
      this.add(key.trend, magnitudeOf(value, STEPS_A_DOUBLING.changing));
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
