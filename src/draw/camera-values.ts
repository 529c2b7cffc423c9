import { Camera } from '../components/camera.ts';
import type { Entity } from '../definitions/entity.ts';
import type { Column } from '../world/column.ts';
import type { Side } from '../world/keys.ts';
import type { Table } from '../world/table.ts';
import type { World } from '../world/world.ts';
import type { CameraValues } from './cameras.ts';
import { watchPlaced, type PlacedEntities } from './placed-entities.ts';

export function cameraValues({ table, transform }: PlacedEntities, entity: Entity, side: Side): CameraValues {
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

/** Makes a reader of a world's cameras, in the order that `viewportsOf` takes. It creates no table. */
export function watchCameras(world: World): () => CameraValues[] {
  const find = watchPlaced(world, Camera);
  return () => {
    const placed = find();
    return placed ? Array.from(placed.entities, (entity) => cameraValues(placed, entity, 'now')) : [];
  };
}
