import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { checkComponent, checkPart, type AnyComponent, type Part } from '../definitions/component.ts';
import type { FieldKind } from '../definitions/field.ts';
import { Spawned, encodeTarget, type Entity } from '../values/entity.ts';
import { sizeOf } from '../values/size-of.ts';
import { allocateShared, arrayOver } from './block.ts';
import { checkQueueSize, type QueueSize } from './queue-limits.ts';

export const SPAWN = -1;
export const DESPAWN = -2;
const ADD = -3;
export const REMOVE = -4;
export const SPAWN_MANY = -5;

/**
 * The changes of structure that one run asked for, flat so that they travel cheaply: `SPAWN …parts`, `DESPAWN target`,
 * `ADD target part`, `REMOVE target component` or `SPAWN_MANY …batch`. A part is `component …values`, where `component`
 * is an index into `signatures`, and the value of a `data` field an index into `data`.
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

export function placesOf(fields: readonly { readonly kind: FieldKind }[], wanted: FieldKind): number[] {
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
    let length = 1;
    for (let n = 0; n < parts.length; n++) length += 1 + checkPart('spawn()', parts[n]).values.length;
    let at = this.extend(length, length + 2 * parts.length);
    this.stream[at++] = SPAWN;
    for (let n = 0; n < parts.length; n++) at = this.#write(parts[n], at);
    checkQueueSize(this.size);
    return this.nextSpawned();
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
    for (const part of parts) this.#write(part, this.#begin(ADD, target, 1 + checkPart('add()', part).values.length));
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
    const components = this.#components;
    for (let index = 0; index < components.length; index++) if (components[index] === component) return index;
    this.dataFields.push(placesOf(Object.values(component.fields), 'data'));
    return components.push(component) - 1;
  }

  /** Gives the place after the part. */
  #write({ component, values }: Part, at: number): number {
    const { stream } = this;
    const index = this.indexOf(component);
    const dataFields = this.dataFields[index];
    stream[at++] = index;
    for (let field = 0; field < values.length; field++) {
      const value = values[field];
      if (typeof value === 'number') stream[at + field] = value;
    }
    for (let n = 0; n < dataFields.length; n++) {
      const field = dataFields[n];
      stream[at + field] = this.data.push(values[field]) - 1;
      this.size.bytes += sizeOf(values[field]);
    }
    return at + values.length;
  }

  /** Writes a command and its target, and gives the place of the `more` numbers that follow. */
  #begin(command: number, target: number, more: number): number {
    const at = this.extend(2 + more);
    this.stream[at] = command;
    this.stream[at + 1] = target;
    return at + 2;
  }
}
