import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { checkComponent, checkPart, type AnyComponent, type Part } from '../definitions/component.ts';
import type { FieldKind } from '../definitions/field.ts';
import type { Registry } from '../definitions/registry.ts';
import { Spawned, decodeTarget, encodeTarget, type Entity } from '../values/entity.ts';
import { sizeOf } from '../values/size-of.ts';
import { allocateShared, arrayOver } from './block.ts';
import { bulkSpawningIn } from './bulk-spawning.ts';
import { checkQueueSize, type QueueSize } from './queue-limits.ts';
import { referTo } from './reference.ts';
import type { Table } from './table.ts';
import type { World } from './world.ts';

const SPAWN = 0;
const DESPAWN = 1;
const ADD = 2;
const REMOVE = 3;
export const SPAWN_MANY = 4;

/**
 * The changes of structure that one run asked for, flat so that they travel cheaply:
 * `SPAWN`, `DESPAWN target`, `ADD target component …values`, `REMOVE target component` or `SPAWN_MANY …batch`,
 * where `component` is an index into `signatures`, and the value of a `data` field an index into `data`.
 */
export interface Commands {
  readonly signatures: string[];
  readonly stream: Float64Array;
  readonly data: unknown[];
}

/** Memory for this many numbers is kept from one run to the next. */
const KEPT_NUMBERS = 1 << 18;
/** A shorter stream is copied faster than shared memory is posted. */
const LEAST_SHARED = 2048;

function placesOf(fields: readonly { readonly kind: FieldKind }[], wanted: FieldKind): number[] {
  return fields.flatMap(({ kind }, place) => (kind === wanted ? place : []));
}

/** The numbers lie outside the JavaScript heap, so that a queue at its limit cannot exhaust that. */
export class CommandQueue {
  readonly size: QueueSize;
  stream = new Float64Array(64);
  data: unknown[] = [];
  /** For each component, the places of its `data` fields. */
  dataFields: number[][] = [];
  #components: AnyComponent[] = [];
  #shared: Float64Array | undefined;
  #length = 0;
  #spawns = 0;

  /** It counts into `size`, whose `numbers` must be 0 whenever the queue is empty. */
  constructor(size: QueueSize) {
    this.size = size;
  }

  spawn(parts: readonly Part[]): Spawned {
    for (const part of parts) checkPart('spawn()', part);
    const at = this.extend(1);
    this.stream[at] = SPAWN;
    const spawned = this.nextSpawned();
    this.add(spawned, parts);
    return spawned;
  }

  despawn(entity: Entity | Spawned): void {
    this.#begin(DESPAWN, encodeTarget('despawn()', entity), 0);
  }

  despawnMany(entities: Iterable<Entity | Spawned>): void {
    if (!entities?.[Symbol.iterator]) throw new GameError(`despawnMany() expects a list, but got ${shown(entities)}.`);
    for (const entity of entities) this.despawn(entity);
  }

  add(entity: Entity | Spawned, parts: readonly Part[]): void {
    const target = encodeTarget('add()', entity);
    for (const part of parts) {
      const { component, values } = checkPart('add()', part);
      const index = this.indexOf(component);
      const at = this.#begin(ADD, target, 1 + values.length);
      const { stream } = this;
      stream[at] = index;
      for (let field = 0; field < values.length; field++) {
        const value = values[field];
        if (typeof value === 'number') stream[at + 1 + field] = value;
      }
      for (const field of this.dataFields[index]) {
        stream[at + 1 + field] = this.data.push(values[field]) - 1;
        this.size.bytes += sizeOf(values[field]);
      }
    }
    checkQueueSize(this.size);
  }

  remove(entity: Entity | Spawned, components: readonly AnyComponent[]): void {
    const target = encodeTarget('remove()', entity);
    for (const component of components) {
      const index = this.indexOf(checkComponent('remove()', component));
      const at = this.#begin(REMOVE, target, 1);
      this.stream[at] = index;
    }
  }

  /**
   * What is queued, if anything is. With `share` the stream may lie in shared memory, which the next such call writes
   * over: fresh memory for a long stream costs a third of what filling it does.
   */
  commands(share: boolean = false): Commands | undefined {
    const length = this.#length;
    if (length === 0) return undefined;
    const stream =
      share && length >= LEAST_SHARED && length <= KEPT_NUMBERS
        ? (this.#shared ??= arrayOver('f64', allocateShared(8 * KEPT_NUMBERS))).subarray(0, length)
        : new Float64Array(length);
    stream.set(this.stream.subarray(0, length));
    return { signatures: this.#components.map(({ signature }) => signature), stream, data: this.data };
  }

  clear(): void {
    if (this.stream.length > KEPT_NUMBERS) this.stream = new Float64Array(KEPT_NUMBERS);
    [this.#components, this.dataFields, this.data] = [[], [], []];
    this.size.numbers = this.#length = this.#spawns = 0;
  }

  nextSpawned(): Spawned {
    return new Spawned(this.#spawns++);
  }

  /** Makes room for `length` more numbers, which weigh `counted` against the limit, and gives their place. */
  extend(length: number, counted: number = length): number {
    this.size.numbers += counted;
    checkQueueSize(this.size);
    const { stream } = this;
    this.#length += length;
    if (this.#length > stream.length) (this.stream = new Float64Array(Math.ceil(this.#length * 1.5))).set(stream);
    return this.#length - length;
  }

  indexOf(component: AnyComponent): number {
    const index = this.#components.indexOf(component);
    if (index >= 0) return index;
    this.dataFields.push(placesOf(Object.values(component.fields), 'data'));
    return this.#components.push(component) - 1;
  }

  /** Writes a command and its target, and gives the place of the `more` numbers that follow. */
  #begin(command: number, target: number, more: number): number {
    const at = this.extend(2 + more);
    this.stream[at] = command;
    this.stream[at + 1] = target;
    return at + 2;
  }
}

/** The rows that commands have added to one table and that are yet to be written, and the places of their values. */
interface PendingRows {
  readonly table: Table;
  /** The places of the table's `ref` fields. */
  readonly refs: readonly number[];
  readonly rows: Entity[];
  readonly places: number[];
}

/** A column at a time is three times as fast as a row at a time. */
function writeRows({ table, rows, places }: PendingRows, { stream, data }: Commands): void {
  if (rows.length === 0) return;
  table.include(rows);
  table.fields.forEach(({ kind, storage }, field) => {
    if (kind !== 'data') storage.setRows(rows, stream, field, places);
    else
      storage.now.patch(rows.map((row, n) => ({ op: 'replace', path: [row], value: data[stream[places[n] + field]] })));
  });
  rows.length = places.length = 0;
}

/**
 * Gives the entities spawned, and uses up the stream. Commands for an entity that is gone are dropped: another updater
 * may have despawned it in the same stage.
 */
export function applyCommands(world: World, commands: Commands, registry: Registry): Entity[] {
  const { signatures, stream } = commands;
  const { slots } = world;
  const pending = signatures.map((signature): PendingRows => {
    const table = world.table({ signature });
    return { table, refs: placesOf(table.fields, 'ref'), rows: [], places: [] };
  });
  const spawned: Entity[] = [];
  const despawned: Entity[] = [];
  for (let at = 0; at < stream.length;) {
    const command = stream[at++];
    if (command === SPAWN) {
      spawned.push(world.spawn());
      continue;
    }
    if (command === SPAWN_MANY) {
      at = bulkSpawningIn(registry).apply(world, commands, at, spawned);
      continue;
    }
    const entity = decodeTarget(stream[at++] | 0, spawned);
    const alive = slots.alive(entity);
    if (command === DESPAWN) {
      if (!alive) continue;
      slots.release(entity);
      despawned.push(entity);
      continue;
    }
    const added = pending[stream[at++] | 0];
    if (command === REMOVE) {
      writeRows(added, commands);
      added.table.clear(entity);
      continue;
    }
    if (alive) {
      // What a reference stores hangs on whether its target is alive at this point.
      for (const field of added.refs) {
        stream[at + field] = referTo(slots.generations.now.array, decodeTarget(stream[at + field], spawned));
      }
      added.rows.push(entity);
      added.places.push(at);
    }
    at += added.table.fields.length;
  }
  for (const added of pending) writeRows(added, commands);
  // No slot that is freed is used again in the same tick, so its rows can wait until now.
  for (const table of world.tables.values()) table.clearRows(despawned);
  return spawned;
}
