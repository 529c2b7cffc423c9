import type { Entity } from '../values/entity.ts';
import type { DataRows } from '../values/patches.ts';
import { wordsFor } from '../world/bits.ts';
import type { Block, NumberArray } from '../world/block.ts';
import type { Side } from '../world/keys.ts';
import type { EventLists, World } from '../world/world.ts';
import { savedBytes } from './actor-state.ts';

export interface SavedTable {
  readonly signature: string;
  readonly members: Uint32Array;
  /** In the signature's order. */
  readonly fields: readonly (NumberArray | DataRows)[];
}

export interface SavedStore {
  readonly name: string;
  readonly value: object;
  /** What it started as, which tells a key that the game has since gained from one that was deleted in play. */
  readonly initial: object;
}

/** The whole simulation between two ticks, as data that no later tick changes. */
export interface Checkpoint {
  readonly tick: number;
  /** One for each slot ever used. */
  readonly generations: Uint32Array;
  readonly resting: readonly Entity[];
  readonly tables: readonly SavedTable[];
  readonly stores: readonly SavedStore[];
  readonly events: readonly (readonly [name: string, lists: EventLists])[];
  readonly contacts: readonly (readonly [name: string, records: Float32Array])[];
  /** The engine's own values: the seed, the scene, the input. */
  readonly values: Readonly<Record<string, unknown>>;
}

const copies = new WeakMap<Block, { readonly version: number; readonly copy: NumberArray }>();

/** Checkpoints share the copy of a column that has not changed between them. Only the past's version is sure to tell. */
function copyOf(block: Block, size: number, side: Side): NumberArray {
  const known = copies.get(block);
  if (known?.version === block.version && known.copy.length === size) return known.copy;
  const copy = block.array.slice(0, size);
  if (side === 'past') copies.set(block, { version: block.version, copy });
  return copy;
}

/** Rows by name are changed in place, and a file holds them as an object. */
const asPlain = (value: unknown): unknown => (value instanceof Map ? Object.fromEntries(value) : value);

export function takeCheckpoint(world: World, side: Side = 'past'): Checkpoint {
  const size = world.slots.size[side];
  const inUse = [...world.tables.values()].filter(({ members }) => members[side].array.some((word) => word !== 0));
  return {
    tick: world.tick,
    generations: world.slots.generations[side].array.slice(0, size),
    resting: world.slots.resting,
    tables: inUse.map(({ signature, members, fields }) => ({
      signature,
      members: members[side].array.slice(0, wordsFor(size)),
      fields: fields.map((field) =>
        field.kind === 'data' ? new Map(field.storage[side].value) : copyOf(field.storage[side], size, side),
      ),
    })),
    stores: [...world.stores].map(([name, tree]) => ({ name, value: tree[side].value, initial: tree.initial })),
    events: [...world.events].map(([name, tree]) => [name, tree[side].value]),
    contacts: [...world.pairLists.values()].map((list) => [list.name, list.records(side).slice()]),
    values: Object.fromEntries([...world.values].map(([name, { tree }]) => [name, asPlain(tree[side].value)])),
  };
}

/** About how much memory it holds, at most, that it does not share with its neighbours. */
export function bytesOf({ generations, tables, contacts, values }: Checkpoint): number {
  const pieces = [generations, ...tables.flatMap(({ fields }) => fields), ...contacts.map(([, records]) => records)];
  const saved = Object.values(values).reduce<number>((sum, value) => sum + savedBytes(value), 0);
  return pieces.reduce((sum, piece) => sum + (piece instanceof Map ? 32 * piece.size : piece.byteLength), saved);
}

/** A world in which nothing has happened yet. */
export const BEFORE_SETUP: Checkpoint = {
  tick: 0,
  generations: new Uint32Array(0),
  resting: [],
  tables: [],
  stores: [],
  events: [],
  contacts: [],
  values: {},
};
