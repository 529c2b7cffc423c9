import type { Projection } from '../projection/projection.ts';
import { isZero, snapSpan } from '../projection/snap.ts';
import { SWAPPED } from './quad.ts';

/**
 * Puts each edge of a quad on whole pixels, if it is upright or turned by quarters, and then leaves it no angle.
 * Gives `SWAPPED` if that has exchanged its axes, and otherwise 0.
 */
export function snapQuad(projection: Projection, floats: Float32Array, at: number): number {
  const angle = floats[at + 4];
  const cos = angle === 0 ? 1 : Math.cos(angle);
  const sin = angle === 0 ? 0 : Math.sin(angle);
  const swapped = isZero(cos);
  if (!swapped && !isZero(sin)) return 0;
  const across = swapped ? -Math.sign(sin) * floats[at + 3] : Math.sign(cos) * floats[at + 2];
  const down = swapped ? Math.sign(sin) * floats[at + 2] : Math.sign(cos) * floats[at + 3];
  const x = snapSpan(floats[at], across * projection.shareX, projection.originX);
  floats[at] = x.middle;
  floats[at + 2] = x.half;
  const y = snapSpan(floats[at + 1], down * projection.shareY, projection.originY);
  floats[at + 1] = y.middle;
  floats[at + 3] = y.half;
  floats[at + 4] = 0;
  return swapped ? SWAPPED : 0;
}
