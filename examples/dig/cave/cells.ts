import type { GridCell, Tiles, Vec2, WritableTiles } from 'stagecue';
import { MINER_SIZE } from '../state.ts';
import { CELL, slopeOf } from './tile-set.ts';

/** In ticks of the beam. 0 for an empty cell, and for one that cannot be dug. */
export function hardnessAt(map: Tiles, column: number, row: number): number {
  const gid = map.get('rock', column, row);
  return gid && Number(map.properties(gid).hardness);
}

/** Whether a point is in rock, which the open half of a slope is not. */
function isInRock(map: Tiles, x: number, y: number): boolean {
  const gid = map.get('rock', Math.floor(x / CELL), Math.floor(y / CELL));
  const slope = gid === 0 ? null : slopeOf(gid);
  return slope ? slope.x * ((x % CELL) - CELL / 2) + slope.y * ((y % CELL) - CELL / 2) > 0 : gid !== 0;
}

/** The first rock along a ray, or along any of those beside it at `offsets`. */
export function castRay(
  map: Tiles,
  from: Vec2,
  way: Vec2,
  reach: number,
  offsets: readonly Vec2[],
): (Vec2 & { distance: number }) | null {
  for (let distance = 0; distance <= reach; distance++) {
    for (const offset of offsets) {
      const [x, y] = [from.x + offset.x + way.x * distance, from.y + offset.y + way.y * distance];
      if (isInRock(map, x, y)) return { x, y, distance };
    }
  }
  return null;
}

export function overlapsMiner({ column, row }: GridCell, miner: Vec2): boolean {
  const gap = (cell: number, at: number): number => 2 * Math.abs((cell + 0.5) * CELL - at) - CELL + 0.1;
  return gap(column, miner.x) < MINER_SIZE.width && gap(row, miner.y) < MINER_SIZE.height;
}

/** Digs a cell, or builds in it, and mends what lies around it. */
export function changeCell(map: WritableTiles, { column, row }: GridCell, terrain: 'brick' | null, miner: Vec2): void {
  map.paint('rock', column, row, terrain);
  for (const layer of ['ore', 'fringe', 'growth']) map.set(layer, column, row, 0);
  if (!terrain) for (const y of [row - 1, row + 1]) map.set('growth', column, y, 0);
  for (const [x, y] of [
    [column, row - 1],
    [column - 1, row],
    [column + 1, row],
    [column, row + 1],
  ]) {
    const gid = map.get('rock', x, y);
    if (gid === 0) continue;
    map.set('fringe', x, y, 0);
    if (slopeOf(gid)) for (const beside of [y - 1, y + 1]) map.set('growth', x, beside, 0);
    // A slope that the miner stood on has become a square, which would hold him fast.
    else if (overlapsMiner({ column: x, row: y }, miner)) changeCell(map, { column: x, row: y }, null, miner);
  }
}
