import { Bounds, Matrix } from 'pixi.js';
import { matrixOf, scaleAxes } from '../../projection/matrix.ts';
import type { Projection } from '../../projection/projection.ts';
import { pointAt, poseAt } from '../../projection/row-pose.ts';
import { toPixel } from '../../projection/snap.ts';
import type { Instance } from './binding.ts';

export function matrixFrom({ xx, yx, xy, yy, originX, originY }: Projection): Matrix {
  return new Matrix(xx, yx, xy, yy, originX, originY);
}

/** Puts a display object at its entity. Gives its bounds in the pane, or nothing if it cannot be seen there. */
export function placeInstance(instance: Instance, projection: Projection): Bounds | undefined {
  const { record, binding, fields } = instance;
  const { width, height, snap } = projection.surface;
  const { angle, scale } = projection;
  const pose = poseAt(projection, record.table, record.row);
  const { x, y } = pointAt(projection, record.table, record.row, pose);
  const placed = matrixOf(x, y, angle + pose.rotation, pose.scaleX * scale, pose.scaleY * scale);
  if (snap) scaleAxes(placed, projection);
  const { a, b, c, d, e, f } = placed;
  const alpha = binding.role === 'look' && typeof fields.alpha === 'number' ? fields.alpha : 1;
  const size = Math.abs(a * d - b * c);
  // NaN anywhere fails this.
  if (!(alpha > 0 && size > 0 && size + Math.abs(e) + Math.abs(f) < Infinity)) return undefined;
  const fromEntity = new Matrix(a, b, c, d, snap ? toPixel(e) : e, snap ? toPixel(f) : f);
  binding.enterPane(instance, () => ({
    width,
    height,
    fromWorld: matrixFrom(projection),
    fromEntity: fromEntity.clone(),
  }));
  const { holder } = instance;
  if (!holder) return undefined;
  const bounds = new Bounds();
  try {
    bounds.addBounds(holder.getLocalBounds(), fromEntity);
  } catch (thrown) {
    return void binding.blame(instance, 'getLocalBounds()', thrown);
  }
  if (!(bounds.maxX > 0 && bounds.minX < width && bounds.maxY > 0 && bounds.minY < height)) return undefined;
  holder.setFromMatrix(fromEntity);
  holder.alpha = Math.min(1, alpha);
  return bounds;
}
