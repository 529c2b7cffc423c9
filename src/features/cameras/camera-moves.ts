import type { AnyComponent } from '../../core/definitions/component.ts';
import type { Entity } from '../../core/values/entity.ts';
import { hasBit } from '../../core/world/bits.ts';
import type { Column } from '../../core/world/column.ts';
import type { Side } from '../../core/world/keys.ts';
import { follow } from '../../core/world/reference.ts';
import type { Table } from '../../core/world/table.ts';
import type { World } from '../../core/world/world.ts';
import { IN_VIEWPORT } from '../drawing/columns.ts';
import type { CameraMove, CameraValues } from '../drawing/draw-list.ts';
import { watchPlaced, type PlacedEntities } from '../drawing/placed-entities.ts';
import { teleports } from '../drawing/teleports.ts';

/** A row's space is one byte. */
const MAX_CAMERAS = 256 - IN_VIEWPORT;

function cameraValues({ table, transform }: PlacedEntities, entity: Entity, side: Side): CameraValues {
  const read = (owner: Table, field: string): number => owner.storage<Column>(field)[side].array[entity];
  return {
    entity,
    x: read(transform, 'x'),
    y: read(transform, 'y'),
    rotation: read(transform, 'rotation'),
    zoom: read(table, 'zoom'),
    viewportX: read(table, 'viewportX'),
    viewportY: read(table, 'viewportY'),
    viewportWidth: read(table, 'viewportWidth'),
    viewportHeight: read(table, 'viewportHeight'),
  };
}

function readCameras(world: World, placed: PlacedEntities | undefined): CameraMove[] {
  if (!placed) return [];
  const { table, transform, entities } = placed;
  return Array.from(entities.subarray(0, MAX_CAMERAS), (entity) => {
    const read = (field: string): number => table.storage<Column>(field).now.array[entity];
    const target = follow(world.slots.generations.now.array, read('follow'));
    const fresh = !hasBit(table.members.past.array, entity) || !hasBit(transform.members.past.array, entity);
    const cut = fresh || teleports(world, entity) || (target !== null && teleports(world, target));
    const now = cameraValues(placed, entity, 'now');
    return { now, past: cut ? now : cameraValues(placed, entity, 'past'), shake: read('shake') };
  });
}

/** The cameras' part of the draw list. */
export function watchCameraMoves(world: World, camera: AnyComponent): () => CameraMove[] {
  const find = watchPlaced(world, camera);
  return () => readCameras(world, find());
}
