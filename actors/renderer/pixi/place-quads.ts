import { startOf, type Placed } from '../../../src/features/drawing/columns.ts';
import { originXFor, originYFor, wrap, type Projection } from '../projection/projection.ts';

/** Starts a quad for each row, from the word `at` on: its place, its angle, and as its half size one of its pixels. */
export function placeQuads(
  projection: Projection,
  placed: Placed,
  rows: Uint32Array,
  floats: Float32Array,
  at: number,
): void {
  const { lag, longestMove, scale, angle, xx, xy, yx, yy, originX, originY } = projection;
  const { snap } = projection.surface;
  const from = placed.whole.floats;
  const x = startOf(placed.now.x);
  const y = startOf(placed.now.y);
  const pastX = startOf(placed.past.x);
  const pastY = startOf(placed.past.y);
  const rotation = startOf(placed.now.rotation);
  const scaleX = startOf(placed.now.scaleX);
  const scaleY = startOf(placed.now.scaleY);
  // The last frame does not read the past at all, so a NaN there cannot hide an entity that has recovered.
  // Both sides have the same layout, so one distance leads from any column to its past.
  const toPast = lag === 0 ? 0 : pastX - x;
  for (let index = 0; index < rows.length; index++, at += 8) {
    const row = rows[index] | 0;
    let across = from[x + row];
    let down = from[y + row];
    const backX = from[x + row + toPast] - across;
    const backY = from[y + row + toPast] - down;
    let past = row;
    if (backX * backX + backY * backY <= longestMove) {
      past += toPast;
      across += backX * lag;
      down += backY * lag;
    }
    const wide = from[scaleX + row] + (from[scaleX + past] - from[scaleX + row]) * lag;
    const tall = from[scaleY + row] + (from[scaleY + past] - from[scaleY + row]) * lag;
    const own = from[rotation + row];
    const back = from[rotation + past] - own;
    const turn = angle + (back === 0 ? own : own + wrap(back) * lag);
    const right = xx * across + xy * down;
    const below = yx * across + yy * down;
    if (snap) {
      const movedX = from[pastX + row] - from[x + row];
      const movedY = from[pastY + row] - from[y + row];
      floats[at] = originXFor(projection, movedX, movedY) + right;
      floats[at + 1] = originYFor(projection, movedX, movedY) + below;
    } else {
      floats[at] = originX + right;
      floats[at + 1] = originY + below;
    }
    floats[at + 2] = wide * scale;
    floats[at + 3] = tall * scale;
    floats[at + 4] = turn === 0 ? 0 : wrap(turn);
  }
}
