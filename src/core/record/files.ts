import { parseSignature } from '../definitions/component.ts';
import type { Emission } from '../definitions/event.ts';
import { FIELD_KINDS } from '../definitions/field.ts';
import { MAX_ENTITIES } from '../values/entity.ts';
import { forEachBit, wordsFor } from '../world/bits.ts';
import { ARRAY_TYPES, type ArrayKind } from '../world/block.ts';
import { PAIR_STRIDE } from '../world/pair-list.ts';
import { isAlive } from '../world/reference.ts';
import { arrayKindOf } from '../world/table.ts';
import type { EventLists } from '../world/world.ts';
import { isActorStateKey, type ActorState } from './actor-state.ts';
import type { Checkpoint, SavedStore, SavedTable } from './checkpoint.ts';
import { corrupted, seal, unseal, type Format } from './container.ts';
import {
  PayloadReader,
  demand,
  entriesOf,
  integer,
  listOf,
  nullable,
  objectOf,
  plainValue,
  recordOf,
  text,
  typed,
  whole,
  type Read,
} from './payload-reader.ts';
import { pack } from './payload.ts';
import type { Mark, Recording, TickInput } from './recording.ts';

/** A file's contents, with the `version` that the game had. */
export interface Saved<T> {
  readonly gameVersion: number;
  readonly contents: T;
}

/** What a game can use of a file. The rest is passed over, and takes no memory. */
export interface ReadOptions {
  readonly maxBytes?: number;
  hasEvent?(name: string): boolean;
  hasValue?(name: string): boolean;
}

const KINDS = Object.keys(ARRAY_TYPES) as ArrayKind[];

const tree: Read<object> = (payload) => {
  const value = payload.plain();
  demand(typeof value === 'object' && value !== null, 'a store is no object');
  return value;
};

const entity: Read<number> = (payload) => {
  const value = whole(payload);
  demand(value < MAX_ENTITIES, 'its entities are malformed');
  return value;
};

const field: Read<SavedTable['fields'][number]> = (payload) => {
  const stored = payload.takeRows(entity) ?? payload.takeArray(KINDS);
  demand(stored !== undefined, 'a field is malformed');
  return stored;
};

const memory = nullable(
  objectOf<ActorState>({ saved: (payload) => payload.takeArray(['u8']) ?? payload.plain(), notes: listOf(plainValue) }),
);

function valuesOf({ hasValue }: ReadOptions): Read<Record<string, unknown>> {
  return recordOf((name) => (isActorStateKey(name) ? memory : hasValue?.(name) === false ? undefined : plainValue));
}

/** Lengths are known before the arrays are filled, so a wrong one costs nothing. */
function checkLengths({ signature, members, fields }: SavedTable, size: number): void {
  const [name, kinds] = parseSignature(signature);
  demand(typeof name === 'string' && Array.isArray(kinds), 'a component is malformed');
  demand(members.length === wordsFor(size) && fields.length === kinds.length, `"${name}" has the wrong size`);
  kinds.forEach(([field, kind], index) => {
    const stored = fields[index];
    const fits =
      FIELD_KINDS.includes(kind) && stored instanceof (kind === 'data' ? Map : ARRAY_TYPES[arrayKindOf(kind)]);
    demand(
      typeof field === 'string' && fits && (stored instanceof Map || stored.length === size),
      `${name}.${field} is malformed`,
    );
  });
}

function checkpointOf(options: ReadOptions): Read<Checkpoint> {
  const table = objectOf<SavedTable>({ signature: text, members: typed('u32'), fields: listOf(field) });
  const read = objectOf<Checkpoint>({
    tick: whole,
    generations: typed('u32'),
    resting: listOf(entity, (slot) => slot),
    tables: listOf(table, ({ signature }) => parseSignature(signature)[0]),
    stores: listOf(objectOf<SavedStore>({ name: text, value: tree, initial: tree }), ({ name }) => name),
    events: entriesOf(text, objectOf<EventLists>({ update: listOf(plainValue), late: listOf(plainValue) })),
    contacts: entriesOf(text, typed<Float32Array>('f32')),
    values: valuesOf(options),
  });
  return (payload) => {
    const checkpoint = read(payload);
    demand(checkpoint.generations.length <= MAX_ENTITIES, 'its entities are malformed');
    for (const each of checkpoint.tables) checkLengths(each, checkpoint.generations.length);
    return checkpoint;
  };
}

function emissionsOf({ hasEvent = (): boolean => true }: ReadOptions): Read<Emission[]> {
  const emission = objectOf<Pick<Emission, 'event' | 'payload'>>(
    { event: text, payload: (payload, { event }) => payload.plain(event === undefined || hasEvent(event)) },
    ['payload'],
  );
  return (payload) => {
    const heard: Emission[] = [];
    payload.json.items(() => {
      const each = emission(payload);
      if (hasEvent(each.event)) heard.push(each);
    });
    return heard;
  };
}

function recordingOf(options: ReadOptions): Read<Recording> {
  const input = objectOf<TickInput>(
    { values: valuesOf(options), frame: tree, events: emissionsOf(options), off: listOf(text) },
    ['values', 'frame', 'events', 'off'],
  );
  const checkpoint = nullable(checkpointOf(options));
  const read = objectOf<Recording>(
    {
      rules: whole,
      seed: integer,
      start: checkpoint,
      end: whole,
      inputs: entriesOf(whole, input),
      marks: entriesOf(whole, objectOf<Mark>({ hash: text, pieces: recordOf(() => whole) })),
      last: checkpoint,
    },
    ['rules'],
  );
  return (payload) => {
    const recording = read(payload);
    // Format 1 names no rules.
    return { ...recording, rules: recording.rules || 1 };
  };
}

function checkCheckpoint({ generations, resting, tables, contacts }: Checkpoint): void {
  const size = generations.length;
  demand(
    generations.every((generation) => generation <= 0x7fffffff),
    'its entities are malformed',
  );
  demand(
    resting.every((entity) => entity < size && !isAlive(generations, entity)),
    'a freed entity is in use',
  );
  for (const { members } of tables) {
    forEachBit(members, (slot) => demand(isAlive(generations, slot), 'a component is on an entity that is gone'));
  }
  for (const [, records] of contacts) {
    const isSlot = (value: number, at: number): boolean =>
      (at - 1) % PAIR_STRIDE > 1 || at === 0 || (Number.isInteger(value) && value >= 0 && value < size);
    const counted = Number.isInteger(records[0]) && records.length === 1 + records[0] * PAIR_STRIDE;
    demand(counted && records.every(isSlot), 'its contacts are malformed');
  }
}

function read<T>(
  format: Format,
  bytes: unknown,
  { maxBytes }: ReadOptions,
  contents: Read<T>,
  check: (contents: T) => void,
): Saved<T> {
  const stream = unseal(format, bytes, maxBytes);
  try {
    const payload = new PayloadReader(stream);
    const saved = objectOf<Saved<T>>({ gameVersion: whole, contents })(payload);
    payload.finish();
    check(saved.contents);
    return saved;
  } catch (error) {
    throw corrupted(format, (error as Error).message.split('\n')[0].slice(0, 200));
  }
}

export function writeSnapshot(saved: Saved<Checkpoint>): Uint8Array {
  return seal('snapshot', pack(saved));
}

export function readSnapshot(bytes: unknown, options: ReadOptions = {}): Saved<Checkpoint> {
  return read('snapshot', bytes, options, checkpointOf(options), checkCheckpoint);
}

export function writeRecording(saved: Saved<Recording>): Uint8Array {
  return seal('recording', pack(saved));
}

export function readRecording(bytes: unknown, options: ReadOptions = {}): Saved<Recording> {
  return read<Recording>('recording', bytes, options, recordingOf(options), ({ start, last, end }) => {
    demand(end >= (start?.tick ?? 0), 'it ends before it starts');
    for (const checkpoint of [start, last]) if (checkpoint) checkCheckpoint(checkpoint);
  });
}
