import { Transform } from '../components/transform.ts';
import type { Entity } from '../definitions/entity.ts';
import { cos, sin } from '../math/trig.ts';
import type { Column } from '../world/column.ts';
import { follow } from '../world/reference.ts';
import type { Table } from '../world/table.ts';
import { usedTable } from '../world/used-table.ts';
import type { World } from '../world/world.ts';
import { ChildOf } from './child-of.ts';
import { visitParentsFirst } from './parents-first.ts';

type Poses = Readonly<Record<keyof typeof Transform.fields, Float32Array>>;

function posesOf(table: Table): Poses {
  const array = (field: string): Float32Array => table.storage<Column<'f32'>>(field).now.array;
  return {
    x: array('x'),
    y: array('y'),
    rotation: array('rotation'),
    scaleX: array('scaleX'),
    scaleY: array('scaleY'),
  };
}

function compose(poses: Poses, local: Poses, child: Entity, parent: Entity): void {
  const angle = poses.rotation[parent];
  const scaleX = poses.scaleX[parent];
  const scaleY = poses.scaleY[parent];
  const x = local.x[child] * scaleX;
  const y = local.y[child] * scaleY;
  const cosine = angle === 0 ? 1 : cos(angle);
  const sine = angle === 0 ? 0 : sin(angle);
  poses.x[child] = poses.x[parent] + (x * cosine - y * sine);
  poses.y[child] = poses.y[parent] + (x * sine + y * cosine);
  // In a mirror, what turns clockwise is seen to turn the other way.
  poses.rotation[child] = angle + (scaleX * scaleY < 0 ? -local.rotation[child] : local.rotation[child]);
  poses.scaleX[child] = scaleX * local.scaleX[child];
  poses.scaleY[child] = scaleY * local.scaleY[child];
}

/** Writes every child's `Transform`, and despawns the orphans. It keeps no state, so it may follow any move. */
export function placeChildren(world: World): void {
  if (!usedTable(world, ChildOf)) return;
  const { list, count } = world.selection([ChildOf]).refresh();
  if (count === 0) return;
  const links = world.table(ChildOf);
  const placed = world.table(Transform);
  const poses = posesOf(placed);
  const local = posesOf(links);
  const parents = links.storage<Column<'f64'>>('parent').now.array;
  const keep = links.storage<Column<'u8'>>('keep').now.array;
  const generations = world.slots.generations.now.array;
  const above = (child: Entity): Entity | null => {
    const parent = follow(generations, parents[child]);
    return parent !== null && links.has(parent) ? parent : null;
  };
  visitParentsFirst(list.array.subarray(0, count), above, (child) => {
    // Followed anew, because the parent may just have been despawned as an orphan itself.
    const parent = follow(generations, parents[child]);
    if (parent === null) {
      if (!keep[child]) world.despawn(child);
    } else if (placed.has(child) && placed.has(parent)) {
      compose(poses, local, child, parent);
    }
  });
  for (const column of placed.columns) column.markWritten();
}
