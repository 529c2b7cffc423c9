import type { Registry } from '../../core/definitions/registry.ts';
import { installedFeatures } from '../../core/feature-api/feature.ts';
import type { Entity } from '../../core/values/entity.ts';
import type { Column } from '../../core/world/column.ts';
import { builtInTable } from '../../core/world/find-table.ts';
import { follow } from '../../core/world/reference.ts';
import type { Table } from '../../core/world/table.ts';
import type { World } from '../../core/world/world.ts';

/** The player whom an entity is for, or null if it is for everyone. */
export type OwnerOf = (entity: Entity) => number | null;

/** Each gives null for an entity that lacks the component, or whose reference leads nowhere. */
export interface OwnerLinks {
  /** `ForPlayer.player`. */
  player(entity: Entity): number | null;
  /** `ChildOf.parent`. */
  parent(entity: Entity): Entity | null;
  /** `OnScreen.camera`. */
  camera(entity: Entity): Entity | null;
}

/** What `OwnerLinks` are read from. */
export const OWNER_READS = [
  ['ForPlayer', 'player'],
  ['ChildOf', 'parent'],
  ['OnScreen', 'camera'],
] as const;

const FOR_EVERYONE: OwnerOf = () => null;

const isHierarchy = new WeakMap<Table, boolean>();

/** As `builtInTable`, and also for `ChildOf`, which is written on the public API and so is known only by its feature. */
export function linkTable(world: World, registry: Registry, name: string): Table | undefined {
  if (name !== 'ChildOf') return builtInTable(world, registry, name);
  const table = world.tables.get(name);
  if (table && !isHierarchy.has(table)) {
    const feature = installedFeatures({ registry, features: [] }).find((each) => each.name === 'hierarchy');
    isHierarchy.set(table, feature?.parts.components[0]?.signature === table.signature);
  }
  return table && isHierarchy.get(table) ? table : undefined;
}

export const isSeenBy = (owner: number | null, player: number): boolean => owner === null || owner === player;

/** An entity's own `ForPlayer` counts first, then its camera's owner, then its parent's. It remembers its answers. */
export function ownersFrom({ player, parent, camera }: OwnerLinks): OwnerOf {
  const known = new Map<Entity, number | null>();
  const ownerOf: OwnerOf = (entity) => {
    const chain: Entity[] = [];
    let owner: number | null = null;
    for (let at: Entity | null = entity; at !== null && owner === null; at = parent(at)) {
      if (known.has(at)) {
        owner = known.get(at) ?? null;
        break;
      }
      // Noted before its links are followed, so that a circle of them ends.
      known.set(at, null);
      chain.push(at);
      const tie = camera(at);
      owner = player(at) ?? (tie === null ? null : ownerOf(tie));
    }
    if (owner !== null) for (const each of chain) known.set(each, owner);
    return owner;
  };
  return ownerOf;
}

/** Makes a reader of the owners as the world is now. It gives the same function while none can have changed. */
export function watchOwners(world: World, registry: Registry): () => OwnerOf {
  let [version, ownerOf] = [-1, FOR_EVERYONE];
  return () => {
    if (!builtInTable(world, registry, 'ForPlayer')) return FOR_EVERYONE;
    const tables = OWNER_READS.map(([name]) => linkTable(world, registry, name));
    const [players, parents, cameras] = tables.map((table, n) => table?.storage<Column>(OWNER_READS[n][1]).now);
    const generations = world.slots.generations.now;
    const blocks = [generations, players, parents, cameras, ...tables.map((table) => table?.members.now)];
    // Versions only rise, so their sum changes when any of them does.
    const sum = blocks.reduce((total, block) => total + (block?.version ?? 0), 0);
    if (sum === version) return ownerOf;
    version = sum;
    return (ownerOf = ownersFrom({
      player: (entity) => (tables[0]!.has(entity) ? players!.array[entity] : null),
      parent: (entity) => follow(generations.array, parents?.array[entity] ?? 0),
      camera: (entity) => follow(generations.array, cameras?.array[entity] ?? 0),
    }));
  };
}
