import type { Entity } from '../../src/index.ts';

export type Column = { readonly [entity: Entity]: number };
export type Entities = ArrayLike<Entity>;
export type Stored = Float32Array | Uint32Array | Uint8Array;

/** Each field's kind, as a component has it. A `ref` is held as its entity. */
export type Kinds<Field extends string> = Readonly<Record<Field, { readonly kind: string }>>;

export const sizeFor = (entities: Entities): number => (entities[entities.length - 1] ?? 0) + 1;

/** The length is a multiple of 4, so that every column is whole words. */
export function createColumn(kind: string, length: number): Stored {
  const Type = kind === 'f32' ? Float32Array : kind === 'bool' || kind === 'u8' ? Uint8Array : Uint32Array;
  return new Type((length + 3) & ~3);
}

const words = new WeakMap<object, Int32Array>();

function wordsOf(column: Stored): Int32Array {
  let view = words.get(column);
  if (!view) words.set(column, (view = new Int32Array(column.buffer, column.byteOffset, column.byteLength >> 2)));
  return view;
}

function nextDifference(a: Int32Array, b: Int32Array, from: number, to: number): number {
  let at = from;
  while (
    at + 3 < to &&
    ((a[at] ^ b[at]) | (a[at + 1] ^ b[at + 1]) | (a[at + 2] ^ b[at + 2]) | (a[at + 3] ^ b[at + 3])) === 0
  )
    at += 4;
  while (at < to && a[at] === b[at]) at++;
  return at;
}

/** Calls `found` for each of the entities whose values differ, and may for others too. */
export function findDifferent(entities: Entities, now: Column, before: Stored, found: (entity: Entity) => void): void {
  const size = sizeFor(entities);
  const first = entities[0];
  if (!ArrayBuffer.isView(now) || !(size - first <= 8 * entities.length)) {
    for (let index = 0; index < entities.length; index++)
      if (now[entities[index]] !== before[entities[index]]) found(entities[index]);
    return;
  }
  // Nearly nothing differs in a tick, and words are compared several times as fast as columns of mixed kinds.
  const [a, b] = [wordsOf(now as Stored), wordsOf(before)];
  const each = 4 / before.BYTES_PER_ELEMENT;
  const end = Math.ceil(size / each);
  for (let at = nextDifference(a, b, Math.floor(first / each), end); at < end; at = nextDifference(a, b, at + 1, end)) {
    for (let entity = at * each; entity < (at + 1) * each; entity++) if (now[entity] !== before[entity]) found(entity);
  }
}

/** Columns for values that no component holds as they are needed. Each call gives them anew, all 0. */
export function scratchColumns<Field extends string>(
  kinds: Kinds<Field>,
): (entities: Entities) => Record<Field, Stored> {
  const columns = {} as Record<Field, Stored>;
  return (entities) => {
    const size = sizeFor(entities);
    for (const field in kinds) {
      if (columns[field]?.length >= size) columns[field].fill(0, 0, size);
      else columns[field] = createColumn(kinds[field].kind, 2 * size);
    }
    return columns;
  };
}
