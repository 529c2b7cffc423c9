import type { Poses } from '../../../src/features/drawing/columns.ts';
import type { Projection } from '../projection/projection.ts';
import type { Moves } from '../projection/row-pose.ts';

function stretch({ scaleX, scaleY }: Poses, row: number): number {
  return Math.max(Math.abs(scaleX[row]), Math.abs(scaleY[row]));
}

/** Device pixels for each pixel of the text. While that changes it goes in steps, to spare a raster on each tick. */
export function resolution(projection: Projection, { now, past }: Moves, row: number): number {
  const to = Math.abs(projection.nowScale) * stretch(now, row);
  const from = Math.abs(projection.pastScale) * stretch(past, row);
  return from === to ? to : 2 ** (Math.ceil(2 * Math.log2(from > to ? from : to)) / 2);
}
