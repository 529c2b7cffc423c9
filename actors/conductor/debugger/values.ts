import { parseSignature } from '../../../src/core/definitions/component.ts';
import type { FieldKind } from '../../../src/core/definitions/field.ts';
import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { MAX_ENTITIES } from '../../../src/core/values/entity.ts';
import { hasBit } from '../../../src/core/world/bits.ts';
import type { NumberArray } from '../../../src/core/world/block.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import { follow } from '../../../src/core/world/reference.ts';
import type { TableField } from '../../../src/core/world/table.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { EntityId, ValueId } from '../../protocol/changes.ts';
import type { DebugParts } from './parts.ts';

export type GameAndWorld = Pick<DebugParts, 'game' | 'world'>;

export const isBranch = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

export function valueAt(root: unknown, path: readonly string[], from: number = 0): unknown {
  let value = root;
  for (let depth = from; depth < path.length; depth++)
    value = isBranch(value) && Object.hasOwn(value, path[depth]) ? value[path[depth]] : undefined;
  return value;
}

export function isPresent(world: World, { entity, generation }: EntityId, side: Side = 'now'): boolean {
  return world.slots.generations[side].array[entity] === generation;
}

/** What a store holds before the game has touched it. */
export function initialOf({ game, world }: GameAndWorld, store: string): object | undefined {
  return (world.stores.get(store) ?? [...game.registry.stores.values()].findLast(({ name }) => name === store))
    ?.initial;
}

/** The field, if the entity is there and has the component. */
export function fieldOf(world: World, { holder, of, path }: ValueId, side: Side = 'now'): TableField | undefined {
  const table = world.tables.get(holder);
  if (!of || !table || !isPresent(world, of, side) || !hasBit(table.members[side].array, of.entity)) return undefined;
  return table.fields.find(({ name }) => name === path[0]);
}

/** The entity that a `ref` field was last set to, whether or not that is still there. */
export function targetOf(world: World, id: ValueId): EntityId | undefined {
  const field = fieldOf(world, id);
  const stored = field?.kind === 'ref' ? field.storage.now.array[id.of!.entity] : 0;
  return stored > 0 ? { entity: stored % MAX_ENTITIES, generation: Math.floor(stored / MAX_ENTITIES) } : undefined;
}

function cellOf(
  kind: FieldKind,
  stored: NumberArray | Map<number, unknown>,
  generations: Uint32Array,
  { of, path }: ValueId,
): unknown {
  if (stored instanceof Map) return valueAt(stored.get(of!.entity), path, 1);
  const cell = stored[of!.entity];
  return kind === 'ref' ? follow(generations, cell) : kind === 'bool' ? cell !== 0 : cell;
}

export type ValueReader = (world: World, side: Side) => unknown;

/** Reads a value as `read` gives it, or `undefined` where it is not there. */
export function readerOf(live: GameAndWorld, id: ValueId): ValueReader {
  if (!id.of) {
    const initial = initialOf(live, id.holder);
    return (world, side) => valueAt(world.stores.get(id.holder)?.[side].value ?? initial, id.path);
  }
  return (world, side) => {
    const field = fieldOf(world, id, side);
    if (!field) return undefined;
    const stored = field.kind === 'data' ? field.storage[side].value : field.storage[side].array;
    return cellOf(field.kind, stored, world.slots.generations[side].array, id);
  };
}

/** The same of a checkpoint. */
export function readSaved(live: GameAndWorld, id: ValueId, { stores, tables, generations }: Checkpoint): unknown {
  const { holder, of, path } = id;
  if (!of) return valueAt(stores.find(({ name }) => name === holder)?.value ?? initialOf(live, holder), path);
  const table = tables.find(({ signature }) => parseSignature(signature)[0] === holder);
  if (!table || generations[of.entity] !== of.generation || !hasBit(table.members, of.entity)) return undefined;
  const [, fields] = parseSignature(table.signature);
  const index = fields.findIndex(([name]) => name === path[0]);
  return cellOf(fields[index][1], table.fields[index], generations, id);
}
