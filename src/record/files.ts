import * as v from 'valibot';
import { RECORD } from '../collision/record.ts';
import { MAX_ENTITIES } from '../definitions/entity.ts';
import { FIELD_KINDS } from '../definitions/field.ts';
import { plain } from '../definitions/plain.ts';
import { forEachBit, wordsFor } from '../world/bits.ts';
import { ARRAY_TYPES } from '../world/block.ts';
import { isAlive } from '../world/reference.ts';
import { arrayKindOf } from '../world/table.ts';
import type { Checkpoint, SavedTable } from './checkpoint.ts';
import { corrupted, seal, unseal, type Format } from './container.ts';
import { isMemoryKey } from './memory.ts';
import { pack, unpack } from './payload.ts';
import type { Tape } from './tape.ts';

/** A file's contents, with the `version` that the game had. */
export interface Saved<T> {
  readonly gameVersion: number;
  readonly contents: T;
}

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const anyPlain = v.pipe(
  v.unknown(),
  v.transform((value) => plain(value, 'a value')),
);
const tree = v.pipe(
  anyPlain,
  v.check((value) => typeof value === 'object' && value !== null, 'a store is no object'),
);
const MEMORY = v.nullable(v.object({ saved: v.union([v.instance(Uint8Array), anyPlain]), notes: v.array(anyPlain) }));
const values = v.pipe(
  v.record(v.string(), v.unknown()),
  v.transform((all) =>
    Object.fromEntries(
      Object.entries(all).map(([key, value]) => [key, v.parse(isMemoryKey(key) ? MEMORY : anyPlain, value)]),
    ),
  ),
);
const SCHEMA = v.strictTuple([v.string(), v.array(v.strictTuple([v.string(), v.picklist(FIELD_KINDS)]))]);

const CHECKPOINT = v.object({
  tick: whole,
  generations: v.instance(Uint32Array),
  resting: v.array(whole),
  tables: v.array(v.object({ signature: v.string(), members: v.instance(Uint32Array), fields: v.array(v.unknown()) })),
  stores: v.array(v.object({ name: v.string(), value: tree, initial: tree })),
  events: v.array(v.tuple([v.string(), v.object({ update: v.array(anyPlain), late: v.array(anyPlain) })])),
  contacts: v.array(v.tuple([v.string(), v.instance(Float32Array)])),
  values,
});

const TICK_INPUT = v.object({
  values: v.optional(values),
  frame: v.optional(tree),
  events: v.optional(v.array(v.object({ event: v.string(), payload: v.optional(anyPlain) }))),
  off: v.optional(v.array(v.string())),
});

const TAPE = v.object({
  // Format 1 names none.
  rules: v.optional(v.pipe(whole, v.minValue(1)), 1),
  seed: v.pipe(v.number(), v.safeInteger()),
  start: v.nullable(CHECKPOINT),
  end: whole,
  inputs: v.array(v.tuple([whole, TICK_INPUT])),
  marks: v.array(v.tuple([whole, v.object({ hash: v.string(), pieces: v.record(v.string(), v.number()) })])),
  last: v.nullable(CHECKPOINT),
});

function demand(condition: boolean, problem: string): void {
  if (!condition) throw new Error(problem);
}

function checkTable({ signature, members, fields }: SavedTable, generations: Uint32Array): string {
  const [name, kinds] = v.parse(SCHEMA, JSON.parse(signature));
  demand(
    members.length === wordsFor(generations.length) && fields.length === kinds.length,
    `"${name}" has the wrong size`,
  );
  forEachBit(members, (entity) => demand(isAlive(generations, entity), `"${name}" is on an entity that is gone`));
  kinds.forEach(([field, kind], index) => {
    const stored = fields[index];
    const fits = kind === 'data' ? stored instanceof Map : stored instanceof ARRAY_TYPES[arrayKindOf(kind)];
    demand(fits && (stored instanceof Map || stored.length === generations.length), `${name}.${field} is malformed`);
    if (stored instanceof Map)
      for (const [entity, value] of stored) stored.set(v.parse(whole, entity), plain(value, field));
  });
  return name;
}

function checkCheckpoint({ generations, resting, tables, contacts }: Checkpoint): void {
  const size = generations.length;
  demand(
    size <= MAX_ENTITIES && generations.every((generation) => generation <= 0x7fffffff),
    'its entities are malformed',
  );
  demand(
    resting.every((entity) => entity < size && !isAlive(generations, entity)),
    'a freed entity is in use',
  );
  demand(
    new Set(tables.map((table) => checkTable(table, generations))).size === tables.length,
    'a component is there twice',
  );
  for (const [, records] of contacts) {
    const isSlot = (value: number, at: number): boolean =>
      (at - 1) % RECORD.STRIDE > RECORD.HIGHER || at === 0 || (Number.isInteger(value) && value >= 0 && value < size);
    const counted = Number.isInteger(records[0]) && records.length === 1 + records[0] * RECORD.STRIDE;
    demand(counted && records.every(isSlot), 'its contacts are malformed');
  }
}

function read<T>(format: Format, bytes: unknown, schema: v.GenericSchema, check: (contents: T) => void): Saved<T> {
  const payload = unseal(format, bytes);
  try {
    const saved = v.parse(v.object({ gameVersion: whole, contents: schema }), unpack(payload), {
      abortEarly: true,
    }) as Saved<T>;
    check(saved.contents);
    return saved;
  } catch (error) {
    throw corrupted(format, (error as Error).message.split('\n')[0].slice(0, 200));
  }
}

export function writeSnapshot(saved: Saved<Checkpoint>): Uint8Array {
  return seal('snapshot', pack(saved));
}

export function readSnapshot(bytes: unknown): Saved<Checkpoint> {
  return read('snapshot', bytes, CHECKPOINT, checkCheckpoint);
}

export function writeRecording(saved: Saved<Tape>): Uint8Array {
  return seal('recording', pack(saved));
}

export function readRecording(bytes: unknown): Saved<Tape> {
  return read<Tape>('recording', bytes, TAPE, ({ start, last, end }) => {
    demand(end >= (start?.tick ?? 0), 'it ends before it starts');
    for (const checkpoint of [start, last]) if (checkpoint) checkCheckpoint(checkpoint);
  });
}
