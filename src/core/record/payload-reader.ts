// Reads what `pack` wrote. A file may come from a stranger, so each value is checked as it is met and built only once.
import type { DataRows } from '../values/patches.ts';
import { MAX_DEPTH } from '../values/plain.ts';
import { ARRAY_TYPES, type ArrayKind, type NumberArray } from '../world/block.ts';
import type { InflatingReader } from './inflating-reader.ts';
import { JsonReader } from './json-reader.ts';
import { aligned } from './payload.ts';

const TAG = '{"$":[';
const UNDEFINED = `${TAG}"undefined"]}`;
const [NO_ITEMS, NO_KEYS] = [Object.freeze([]), Object.freeze({})];

export type Read<T> = (payload: PayloadReader) => T;

export function demand(condition: boolean, problem: string): asserts condition {
  if (!condition) throw new Error(problem);
}

export class PayloadReader {
  readonly json: JsonReader;
  readonly #stream: InflatingReader;
  readonly #jsonEnd: number;
  readonly #arrays: NumberArray[] = [];
  #end: number;

  constructor(stream: InflatingReader) {
    const length = new Uint8Array(4);
    stream.fill(length);
    this.json = new JsonReader(stream);
    this.#stream = stream;
    this.#jsonEnd = 4 + new DataView(length.buffer).getUint32(0, true);
    this.#end = aligned(this.#jsonEnd);
  }

  /** A frozen plain value. Without `keep`, it is only checked. */
  plain(keep: boolean = true, depth: number = 0): unknown {
    const { json } = this;
    const next = json.next();
    if (next !== '[' && next !== '{') return next === '"' && !keep ? json.skipText() : json.scalar();
    if (json.take(UNDEFINED)) return undefined;
    if (json.take(`${TAG}"number",`)) return this.#closed(Number(json.text()));
    demand(depth <= MAX_DEPTH, 'it is nested too deeply');
    const items: unknown[] = [];
    const add = (key?: string): void => {
      const item = this.plain(keep, depth + 1);
      if (keep) items.push(key === undefined ? item : [key, item]);
    };
    if (next === '[') {
      json.items(add);
      return items.length > 0 ? Object.freeze(items.slice()) : NO_ITEMS;
    }
    if (json.take(`${TAG}"object",`)) this.#closed(this.#pairs(() => json.text(), add));
    else json.members((key) => (demand(key !== '$', 'a value is not plain'), add(key)));
    return items.length > 0 ? Object.freeze(Object.fromEntries(items as [string, unknown][])) : NO_KEYS;
  }

  takeUndefined(): boolean {
    return this.json.take(UNDEFINED);
  }

  /** The values of a `data` field, if those come next. */
  takeRows(entity: Read<number>): DataRows | undefined {
    if (!this.json.take(`${TAG}"map",`)) return undefined;
    const rows: DataRows = new Map();
    this.#pairs(
      () => entity(this),
      (row) => rows.set(row, this.plain()),
    );
    return this.#closed(rows);
  }

  /** A typed array of one of these kinds, if one comes next. It is empty, and so takes no memory, until `finish`. */
  takeArray(kinds: readonly ArrayKind[]): NumberArray | undefined {
    const kind = kinds.find((each) => this.json.take(`${TAG}"${each}",`));
    if (!kind) return undefined;
    const length = this.#closed(whole(this));
    this.#end += aligned(length * ARRAY_TYPES[kind].BYTES_PER_ELEMENT);
    demand(this.#end <= this.#stream.length, 'an array runs past its end');
    return this.#arrays[this.#arrays.push(new ARRAY_TYPES[kind](length)) - 1];
  }

  /** Call when the JSON has been read: fills the typed arrays. */
  finish(): void {
    const stream = this.#stream;
    demand(stream.position === this.#jsonEnd && this.#end === stream.length, 'its parts do not add up to its length');
    const align = (): void => stream.fill(new Uint8Array(aligned(stream.position) - stream.position));
    align();
    for (const array of this.#arrays) {
      stream.fill(new Uint8Array(array.buffer));
      align();
    }
  }

  #pairs<Key>(key: () => Key, readValue: (key: Key) => void): void {
    const { json } = this;
    json.items(() => {
      json.expect('[');
      const read = key();
      json.expect(',');
      readValue(read);
      json.expect(']');
    });
  }

  #closed<T>(value: T): T {
    this.json.expect(']');
    this.json.expect('}');
    return value;
  }
}

export const text: Read<string> = ({ json }) => json.text();
export const plainValue: Read<unknown> = (payload) => payload.plain();

export const integer: Read<number> = ({ json }) => {
  const value = json.scalar();
  demand(Number.isSafeInteger(value), 'a number is not whole');
  return value as number;
};

export const whole: Read<number> = (payload) => {
  const value = integer(payload);
  demand(value >= 0, 'a count is negative');
  return value;
};

export function typed<Array extends NumberArray>(kind: ArrayKind): Read<Array> {
  return (payload) => {
    const array = payload.takeArray([kind]);
    demand(array !== undefined, `an array is not of ${kind}`);
    return array as Array;
  };
}

export function nullable<T>(read: Read<T>): Read<T | null> {
  return (payload) => (payload.json.take('null') ? null : read(payload));
}

/** With `keyOf`, two items of one key are refused. */
export function listOf<T>(read: Read<T>, keyOf?: (item: T) => unknown): Read<T[]> {
  return (payload) => {
    const items: T[] = [];
    const keys = new Set<unknown>();
    payload.json.items(() => {
      const item = read(payload);
      demand(!keyOf || keys.size < keys.add(keyOf(item)).size, 'something is there twice');
      items.push(item);
    });
    return items;
  };
}

/** A list of `[key, value]`, in which no key is there twice. */
export function entriesOf<Key, Value>(key: Read<Key>, value: Read<Value>): Read<[Key, Value][]> {
  const entry: Read<[Key, Value]> = (payload) => {
    payload.json.expect('[');
    const first = key(payload);
    payload.json.expect(',');
    const second = value(payload);
    payload.json.expect(']');
    return [first, second];
  };
  return listOf(entry, ([first]) => first);
}

type Members<T> = { readonly [Key in keyof T]-?: (payload: PayloadReader, before: Partial<T>) => T[Key] };

/** Any key but these is refused. All are needed, but for the `optional` ones. */
export function objectOf<T>(members: Members<T>, optional: readonly (keyof T)[] = []): Read<T> {
  const needed = (Object.keys(members) as (keyof T)[]).filter((key) => !optional.includes(key));
  return (payload) => {
    const read: Partial<T> = {};
    payload.json.members((name) => {
      const key = name as keyof T;
      demand(Object.hasOwn(members, key) && !Object.hasOwn(read, key), `it has a "${name}" that does not belong`);
      if (!optional.includes(key) || !payload.takeUndefined()) read[key] = members[key](payload, read);
    });
    for (const key of needed) demand(Object.hasOwn(read, key), `it lacks a "${String(key)}"`);
    return read as T;
  };
}

/** An object with keys of any name. `readerOf` gives nothing for one that is to be passed over. */
export function recordOf<T>(readerOf: (key: string) => Read<T> | undefined): Read<Record<string, T>> {
  return (payload) => {
    const entries = new Map<string, T>();
    payload.json.members((key) => {
      const read = readerOf(key);
      if (read) entries.set(key, read(payload));
      else payload.plain(false);
    });
    return Object.fromEntries(entries);
  };
}
