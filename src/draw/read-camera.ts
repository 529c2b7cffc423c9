import { hasBit } from '../world/bits.ts';
import type { Column } from '../world/column.ts';
import type { Table } from '../world/table.ts';
import type { CameraMove } from './draw-list.ts';
import type { PlacedEntities } from './placed-entities.ts';

/** The lowest camera. A value that is not finite would blank the whole picture, so it counts as the default. */
export function readCamera({ table, transform, entities: [entity] }: PlacedEntities): CameraMove {
  const read = (owner: Table, field: string, fallback: number): [past: number, now: number] => {
    const column = owner.storage<Column<'f32'>>(field);
    const now = Number.isFinite(column.now.array[entity]) ? column.now.array[entity] : fallback;
    const past = column.past.array[entity];
    return [hasBit(owner.members.past.array, entity) && Number.isFinite(past) ? past : now, now];
  };
  const x = read(transform, 'x', 0);
  const y = read(transform, 'y', 0);
  const rotation = read(transform, 'rotation', 0);
  const zoom = read(table, 'zoom', 1);
  const [past, now] = [0, 1].map((side) => ({ x: x[side], y: y[side], rotation: rotation[side], zoom: zoom[side] }));
  return { past, now };
}
