import type { Entity } from '../../../../src/core/values/entity.ts';
import { hasBit, wordsFor } from '../../../../src/core/world/bits.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import { usedTable } from '../../../../src/core/world/find-table.ts';
import type { Side } from '../../../../src/core/world/keys.ts';
import { isAlive, referTo } from '../../../../src/core/world/reference.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import { Pairing, type Located } from './pairing.ts';

export const POSE_FIELDS = ['x', 'y', 'rotation'] as const;

export type Places = Record<(typeof POSE_FIELDS)[number], Float32Array>;

export function makePlaces(columnOf: (field: keyof Places) => Float32Array): Places {
  return { x: columnOf('x'), y: columnOf('y'), rotation: columnOf('rotation') };
}

export function placesIn(transform: Table, side: Side): Places {
  return makePlaces((field) => transform.storage<Column<'f32'>>(field)[side].array);
}

interface Spawned extends Located {
  readonly entity: Entity;
}

/** A number for the set of components that an entity has. */
function kindOf(members: readonly Uint32Array[], entity: Entity): number {
  let kind = 0;
  for (let index = 0; index < members.length; index++)
    if (hasBit(members[index], entity)) kind = Math.imul(kind ^ (index + 1), 0x9e3779b1) >>> 2;
  return kind;
}

/** What is kept of the present while a rollback works out another. */
export class FormerWorld {
  readonly tick: number;
  readonly places: Places;
  /** Which entities had a `Transform`. */
  readonly placed: Uint32Array;
  readonly #world: World;
  readonly #generations: Uint32Array;
  readonly #members: Uint32Array[];
  readonly #scene: string;
  /** The generations where the two runs part. */
  #shared: { readonly tick: number; readonly generations: Uint32Array } | undefined;

  constructor(world: World) {
    const { size } = world;
    const transform = usedTable(world, Transform);
    const places = transform && placesIn(transform, 'past');
    const membersOf = ({ members }: Table): Uint32Array => members.past.array.slice(0, wordsFor(size));
    this.#world = world;
    this.tick = world.tick;
    this.places = makePlaces((field) => places?.[field].slice(0, size) ?? new Float32Array(size));
    this.placed = transform ? membersOf(transform) : new Uint32Array(0);
    this.#generations = world.slots.generations.past.array.slice(0, size);
    this.#members = Array.from(world.tables.values(), membersOf);
    this.#scene = world.scene.past.value;
  }

  /** Call in each tick that is run again, before its swap. */
  tickEnding(): void {
    const { tick, slots } = this.#world;
    if (this.#shared && this.#shared.tick <= tick) return;
    this.#shared = { tick, generations: slots.generations.past.array.slice(0, slots.size.past) };
  }

  referTo(entity: Entity): number {
    return entity < 0 ? 0 : referTo(this.#generations, entity);
  }

  /**
   * For each entity of the new present, the one that it was, or -1. One spawn more or fewer renumbers all that follow,
   * so those that were spawned since the runs parted are known by their components and their place.
   */
  identify(reach: number): Int32Array {
    const world = this.#world;
    const [before, now] = [this.#generations, world.slots.generations.now.array];
    const shared = this.#shared?.generations ?? before;
    const former = new Int32Array(world.size).fill(-1);
    const transform = usedTable(world, Transform);
    const places = transform ? placesIn(transform, 'now') : makePlaces(() => new Float32Array(world.size));
    const members = Array.from(world.tables.values(), (table) => table.members.now.array);
    const describe = (entity: Entity, tables: Uint32Array[], { x, y }: Places): Spawned => {
      return { entity, kind: kindOf(tables, entity), x: x[entity], y: y[entity] };
    };
    const [olds, news]: Spawned[][] = [[], []];
    for (let entity = 0, size = Math.max(world.size, before.length); entity < size; entity++) {
      const was = entity < before.length && isAlive(before, entity);
      const is = entity < former.length && isAlive(now, entity);
      const first = entity < shared.length ? shared[entity] : 0;
      if (was && is && before[entity] === first && now[entity] === first) {
        former[entity] = entity;
        continue;
      }
      const old = was && before[entity] !== first ? describe(entity, this.#members, this.places) : undefined;
      const next = is && now[entity] !== first ? describe(entity, members, places) : undefined;
      if (old && next && old.kind === next.kind && old.x === next.x && old.y === next.y) {
        former[entity] = entity;
        continue;
      }
      if (old) olds.push(old);
      if (next) news.push(next);
    }
    if (world.scene.now.value !== this.#scene) return former;
    const { pairs } = new Pairing(olds, news)
      .inOrder(({ kind, x, y }) => `${kind} ${x} ${y}`)
      .nearest(({ kind }) => kind, reach);
    for (const [next, old] of pairs) former[next.entity] = old.entity;
    return former;
  }
}
