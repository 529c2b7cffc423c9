import { UnderOverlay } from '../../core/scenes/overlay.ts';
import type { Entity } from '../../core/values/entity.ts';
import { hasBit } from '../../core/world/bits.ts';
import type { Column } from '../../core/world/column.ts';
import { usedTable } from '../../core/world/find-table.ts';
import type { Side } from '../../core/world/keys.ts';
import type { Table } from '../../core/world/table.ts';
import type { World } from '../../core/world/world.ts';
import { clamp, lerp } from '../../math/scalar.ts';
import { IN_VIEWPORT, ON_SCREEN } from '../drawing/columns.ts';
import type { Fill } from '../drawing/draw-list.ts';
import type { Fade } from './fade.ts';

const LOWEST_LAYER = -0x8000_0000;

function fillOf(world: World, table: Table, entity: Entity, camera: number): Fill {
  const read = (field: string, side: Side = 'now'): number => table.storage<Column>(field)[side].array[entity];
  const alphaAt = (progress: number): number => clamp(lerp(read('from'), read('to'), clamp(progress, 0, 1)), 0, 1);
  const progress = read('progress');
  const goesOn = hasBit(table.members.past.array, entity) && read('progress', 'past') <= progress;
  return {
    look: 'fills',
    space: camera < 0 ? ON_SCREEN : IN_VIEWPORT + camera,
    // It would otherwise hide the overlay's own menu.
    layer: usedTable(world, UnderOverlay)?.has(entity) ? LOWEST_LAYER : read('layer'),
    color: read('color'),
    alpha: alphaAt(progress),
    pastAlpha: alphaAt(goesOn ? read('progress', 'past') : 0),
  };
}

/** The fades' part of the draw list. */
export function fadeFills(world: World, components: readonly (typeof Fade)[], cameras: readonly Entity[]): Fill[] {
  const fills: Fill[] = [];
  for (const component of components) {
    const table = usedTable(world, component);
    if (!table) continue;
    const { count, list } = world.selection([component]).refresh();
    for (const entity of list.array.subarray(0, count))
      fills.push(fillOf(world, table, entity, cameras.indexOf(entity)));
  }
  return fills;
}
