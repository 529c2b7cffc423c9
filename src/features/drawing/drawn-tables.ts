import type { AnyComponent } from '../../core/definitions/component.ts';
import type { Registry } from '../../core/definitions/registry.ts';
import type { Entity } from '../../core/values/entity.ts';
import { hasBit } from '../../core/world/bits.ts';
import type { Column } from '../../core/world/column.ts';
import { usedTable } from '../../core/world/find-table.ts';
import { follow, referTo } from '../../core/world/reference.ts';
import type { Table, TableField } from '../../core/world/table.ts';
import type { World } from '../../core/world/world.ts';
import { Transform } from '../transform/transform.ts';
import { HOLE, IN_VIEWPORT, IN_WORLD, ON_SCREEN, type Poses } from './columns.ts';
import { rowMapOf, type RowMap } from './copy-rows.ts';
import type { DrawList, DrawnTable } from './draw-list.ts';
import { looks } from './look.ts';
import { OnScreen } from './on-screen.ts';
import { watchPlaced } from './placed-entities.ts';
import { teleports } from './teleports.ts';

const NO_ENTITIES = new Uint32Array(0);

function spacesOf(world: World, entities: Uint32Array, cameras: readonly Entity[]): Uint8Array {
  const spaces = new Uint8Array(entities.length).fill(IN_WORLD);
  const onScreen = usedTable(world, OnScreen);
  if (!onScreen) return spaces;
  const ties = onScreen.storage<Column>('camera').now.array;
  entities.forEach((entity, row) => {
    if (!onScreen.has(entity)) return;
    const camera = cameras.indexOf(follow(world.slots.generations.now.array, ties[entity]) ?? -1);
    spaces[row] = ties[entity] === 0 ? ON_SCREEN : camera < 0 ? HOLE : IN_VIEWPORT + camera;
  });
  return spaces;
}

/** An entity without a `Transform` has its defaults, and one that is new or teleports has no other past. */
function posesOf(world: World, entities: Uint32Array): Pick<DrawnTable, 'now' | 'past'> {
  const transform = usedTable(world, Transform);
  const hasMoved = (entity: Entity): boolean =>
    transform !== undefined && hasBit(transform.members.past.array, entity) && !teleports(world, entity);
  const moved = entities.map((entity) => Number(hasMoved(entity)));
  const poses: Record<'now' | 'past', Record<string, Float32Array>> = { now: {}, past: {} };
  for (const [field, { initial }] of Object.entries(Transform.fields)) {
    const now = (poses.now[field] = new Float32Array(entities.length).fill(initial));
    const past = (poses.past[field] = now.slice());
    if (!transform) continue;
    const column = transform.storage<Column>(field);
    for (let row = 0; row < entities.length; row++) {
      const entity = entities[row];
      if (!transform.has(entity)) continue;
      now[row] = column.now.array[entity];
      past[row] = moved[row] ? column.past.array[entity] : now[row];
    }
  }
  return poses as Record<'now' | 'past', Poses>;
}

function valuesOf(world: World, field: TableField, entities: Uint32Array): ArrayLike<unknown> {
  if (field.kind === 'data') return Array.from(entities, (entity) => field.storage.now.value.get(entity));
  const { array } = field.storage.now;
  if (field.kind === 'ref')
    return Array.from(entities, (entity) => follow(world.slots.generations.now.array, array[entity]));
  if (field.kind === 'bool') return Array.from(entities, (entity) => array[entity] !== 0);
  const numbers = new Float64Array(entities.length);
  for (let row = 0; row < entities.length; row++) numbers[row] = array[entities[row]];
  return numbers;
}

function copyTable(world: World, table: Table, entities: Uint32Array, cameras: readonly Entity[]): DrawnTable {
  return {
    ids: new Float64Array(entities).map((entity) => referTo(world.slots.generations.now.array, entity)),
    space: spacesOf(world, entities, cameras),
    ...posesOf(world, entities),
    values: Object.fromEntries(table.fields.map((field) => [field.name, valuesOf(world, field, entities)])),
  };
}

/** The part of the draw list that holds the components which the game has marked as `drawn`. */
export function watchDrawn(
  world: World,
  defined: Registry,
  components: readonly AnyComponent[],
): (cameras: readonly Entity[]) => Pick<DrawList, 'drawn'> {
  const placed = Array.from(looks.in(defined).values(), ({ name, component }) => ({
    name,
    find: watchPlaced(world, component),
  }));
  return (cameras) => {
    const tables: Record<string, DrawnTable> = {};
    for (const component of components) {
      const table = usedTable(world, component);
      if (!table) continue;
      const { count, list } = world.selection([component]).refresh();
      if (count > 0) tables[component.signature] = copyTable(world, table, list.array.subarray(0, count), cameras);
    }
    if (Object.keys(tables).length === 0) return {};
    const rowMaps: Record<string, RowMap> = {};
    for (const { name, find } of placed) {
      const entities = find()?.entities;
      const map = entities && rowMapOf(entities);
      if (map) rowMaps[name] = { ...map, entities: map.first < 0 ? map.entities.slice() : NO_ENTITIES };
    }
    return { drawn: { tables, rowMaps } };
  };
}
