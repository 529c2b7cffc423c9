import { checkComponent, checkPart, type AnyComponent, type Part } from '../definitions/component.ts';
import { Spawned, decodeTarget, encodeTarget, type Entity } from '../values/entity.ts';
import { sizeOf } from '../values/size-of.ts';
import { Block, allocateLocal } from './block.ts';
import { checkQueueSize, type QueueSize } from './queue-limits.ts';
import { referTo } from './reference.ts';
import type { World } from './world.ts';

const SPAWN = 0;
const DESPAWN = 1;
const ADD = 2;
const REMOVE = 3;

/**
 * The changes of structure that one run asked for, flat so that they travel cheaply:
 * `SPAWN`, `DESPAWN target`, `ADD target component …values` or `REMOVE target component`,
 * where `component` is an index into `signatures`, and the value of a `data` field an index into `data`.
 */
export interface Commands {
  readonly signatures: string[];
  readonly stream: Float64Array;
  readonly data: unknown[];
}

/** Memory for this many numbers is kept from one run to the next. */
const KEPT_NUMBERS = 1 << 18;

/** The numbers lie outside the JavaScript heap, so that a queue at its limit cannot exhaust that. */
export class CommandQueue {
  readonly #size: QueueSize;
  readonly #block = new Block('commands', 'f64', 64, allocateLocal);
  #signatures: string[] = [];
  /** For each signature, the places of its `data` fields. */
  #dataFields: number[][] = [];
  #data: unknown[] = [];
  #spawns = 0;

  /** It counts into `size`, whose `numbers` must be 0 whenever the queue is empty. */
  constructor(size: QueueSize) {
    this.#size = size;
  }

  spawn(parts: readonly Part[]): Spawned {
    for (const part of parts) checkPart('spawn()', part);
    const at = this.#extend(1);
    this.#block.array[at] = SPAWN;
    const spawned = new Spawned(this.#spawns++);
    this.add(spawned, parts);
    return spawned;
  }

  despawn(entity: Entity | Spawned): void {
    this.#begin(DESPAWN, encodeTarget('despawn()', entity), 0);
  }

  add(entity: Entity | Spawned, parts: readonly Part[]): void {
    const target = encodeTarget('add()', entity);
    for (const part of parts) {
      const { component, values } = checkPart('add()', part);
      const index = this.#indexOf(component);
      const at = this.#begin(ADD, target, 1 + values.length);
      const stream = this.#block.array;
      stream[at] = index;
      for (let field = 0; field < values.length; field++) {
        const value = values[field];
        if (typeof value === 'number') stream[at + 1 + field] = value;
      }
      for (const field of this.#dataFields[index]) {
        stream[at + 1 + field] = this.#data.push(values[field]) - 1;
        this.#size.bytes += sizeOf(values[field]);
      }
    }
    checkQueueSize(this.#size);
  }

  remove(entity: Entity | Spawned, components: readonly AnyComponent[]): void {
    const target = encodeTarget('remove()', entity);
    for (const component of components) {
      const index = this.#indexOf(checkComponent('remove()', component));
      const at = this.#begin(REMOVE, target, 1);
      this.#block.array[at] = index;
    }
  }

  /** What is queued, if anything is. */
  commands(): Commands | undefined {
    const { numbers } = this.#size;
    if (numbers === 0) return undefined;
    return { signatures: this.#signatures, stream: this.#block.array.slice(0, numbers), data: this.#data };
  }

  clear(): void {
    if (this.#size.numbers === 0) return;
    if (this.#block.array.length > KEPT_NUMBERS) this.#block.move(KEPT_NUMBERS, new Float64Array(0));
    [this.#signatures, this.#dataFields, this.#data] = [[], [], []];
    this.#size.numbers = this.#spawns = 0;
  }

  /** Writes a command and its target, and gives the place of the `more` numbers that follow. */
  #begin(command: number, target: number, more: number): number {
    const at = this.#extend(2 + more);
    this.#block.array[at] = command;
    this.#block.array[at + 1] = target;
    return at + 2;
  }

  #extend(count: number): number {
    const size = this.#size;
    size.numbers += count;
    checkQueueSize(size);
    this.#block.reserve(size.numbers);
    return size.numbers - count;
  }

  #indexOf({ signature, fields }: AnyComponent): number {
    const index = this.#signatures.indexOf(signature);
    if (index >= 0) return index;
    this.#dataFields.push(Object.values(fields).flatMap(({ kind }, field) => (kind === 'data' ? field : [])));
    return this.#signatures.push(signature) - 1;
  }
}

/**
 * Gives the entities spawned. Commands for an entity that is gone are dropped: another updater may have despawned it in
 * the same stage.
 */
export function applyCommands(world: World, { signatures, stream, data }: Commands): Entity[] {
  const tables = signatures.map((signature) => world.table({ signature }));
  const spawned: Entity[] = [];
  const refer = (target: number): number => referTo(world.slots.generations.now.array, decodeTarget(target, spawned));
  for (let at = 0; at < stream.length;) {
    const command = stream[at++];
    if (command === SPAWN) {
      spawned.push(world.spawn());
      continue;
    }
    const entity = decodeTarget(stream[at++] | 0, spawned);
    if (command === DESPAWN) {
      world.despawn(entity);
      continue;
    }
    const table = tables[stream[at++]];
    if (command === REMOVE) {
      table.clear(entity);
      continue;
    }
    if (world.slots.alive(entity)) table.set(entity, stream, at, refer, data);
    at += table.fields.length;
  }
  return spawned;
}
