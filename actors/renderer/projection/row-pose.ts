import type { Placed } from '../../../src/features/drawing/columns.ts';
import { lagOf, originXFor, originYFor, wrap, type Moment, type Pose, type Projection } from './projection.ts';

/** The `Transform` of some rows at two ticks. */
export type Moves = Pick<Placed, 'now' | 'past'>;

/** One row's `Transform` at the moment. */
export function poseAt(moment: Moment, { now, past }: Moves, row: number): Pose {
  const lag = lagOf(moment, past.x[row] - now.x[row], past.y[row] - now.y[row]);
  const at = (key: keyof Pose): number =>
    lag > 0 ? now[key][row] + (past[key][row] - now[key][row]) * lag : now[key][row];
  const rotation = now.rotation[row] + (lag > 0 ? wrap(past.rotation[row] - now.rotation[row]) * lag : 0);
  return { x: at('x'), y: at('y'), rotation, scaleX: at('scaleX'), scaleY: at('scaleY') };
}

/** Where a row's entity lies in the viewport, given its pose at the moment. */
export function pointAt(
  projection: Projection,
  { now, past }: Moves,
  row: number,
  { x, y }: Pose,
): { x: number; y: number } {
  const [backX, backY] = [past.x[row] - now.x[row], past.y[row] - now.y[row]];
  return {
    x: originXFor(projection, backX, backY) + projection.xx * x + projection.xy * y,
    y: originYFor(projection, backX, backY) + projection.yx * x + projection.yy * y,
  };
}
