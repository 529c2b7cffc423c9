import { hasBit } from '../world/bits.ts';
import type { Column } from '../world/column.ts';
import { follow } from '../world/reference.ts';
import type { World } from '../world/world.ts';
import { cameraValues } from './camera-values.ts';
import { IN_VIEWPORT } from './columns.ts';
import type { CameraMove } from './draw-list.ts';
import type { PlacedEntities } from './placed-entities.ts';
import { teleports } from './teleports.ts';

/** A row's space is one byte. */
const MAX_CAMERAS = 256 - IN_VIEWPORT;

export function readCameras(world: World, placed: PlacedEntities | undefined): CameraMove[] {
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
