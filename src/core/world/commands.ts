import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { checkComponent, checkPart, type AnyComponent, type Part } from '../definitions/component.ts';
import type { Registry } from '../definitions/registry.ts';
import { Spawned, decodeTarget, encodeTarget, type Entity } from '../values/entity.ts';
import { sizeOf } from '../values/size-of.ts';
import { bulkSpawningIn } from './bulk-spawning.ts';
import { checkQueueSize, type QueueSize } from './queue-limits.ts';
import { referTo } from './reference.ts';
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

/** The numbers lie outside the JavaScript heap, so that a queue at its limit cannot exhaust that. */
export class CommandQueue {
  readonly size: QueueSize;
  stream = new Float64Array(64);
  data: unknown[] = [];
  /** For each component, the places of its `data` fields. */
  dataFields: number[][] = [];
  #components: AnyComponent[] = [];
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

  /** What is queued, if anything is. */
  commands(): Commands | undefined {
    if (this.#length === 0) return undefined;
    const signatures = this.#components.map(({ signature }) => signature);
    return { signatures, stream: this.stream.slice(0, this.#length), data: this.data };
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
    this.dataFields.push(Object.values(component.fields).flatMap(({ kind }, field) => (kind === 'data' ? field : [])));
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

/**
 * Gives the entities spawned. Commands for an entity that is gone are dropped: another updater may have despawned it in
 * the same stage.
 */
export function applyCommands(world: World, commands: Commands, registry: Registry): Entity[] {
  const { signatures, stream, data } = commands;
  const tables = signatures.map((signature) => world.table({ signature }));
  const spawned: Entity[] = [];
  const refer = (target: number): number => referTo(world.slots.generations.now.array, decodeTarget(target, spawned));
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
