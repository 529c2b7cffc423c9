import type { Rect } from '../../../src/formats/maps/map-types.ts';
import type { PatternItem } from '../../protocol/renderer.ts';
import type { Assets } from '../assets/assets.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Matrix } from '../projection/matrix.ts';
import { lagOf, type Projection, type Surface } from '../projection/projection.ts';
import { anchoredBox, axesAt, snapAlong, snapBox, touchesView, type Box } from '../projection/row-axes.ts';
import type { Frame } from '../sheets/frames.ts';
import { texelsOf } from './frame-texels.ts';

/** The part of a `RepeatingSprite` that is in a viewport, as in a `PatternItem`. */
export interface PlacedPattern {
  readonly frame: Frame;
  readonly matrix: Matrix;
  readonly tile: PatternItem['tile'];
  readonly area: Rect;
}

/** A game may wrap its scroll at the picture's size, so the way back to the past is the shortest that looks alike. */
function scrollAt(now: number, past: number, period: number, lag: number): number {
  if (!Number.isFinite(now)) return 0;
  const back = past - now;
  return now + ((back - period * Math.round(back / period)) * lag || 0);
}

/** Leaves out what is far beyond the viewport, where 32-bit floats would no longer tell pixels apart. */
function nearView({ a, b, c, d, e, f }: Matrix, box: Box, { width, height }: Surface): Box {
  const size = a * d - b * c;
  const [right, down] = [width / 2 - e, height / 2 - f];
  const [x, y] = [(d * right - c * down) / size, (a * down - b * right) / size];
  const [halfWidth, halfHeight] = [width / 2 + 2, height / 2 + 2];
  const reachX = (Math.abs(d * halfWidth) + Math.abs(c * halfHeight)) / Math.abs(size);
  const reachY = (Math.abs(b * halfWidth) + Math.abs(a * halfHeight)) / Math.abs(size);
  return {
    left: Math.max(box.left, x - reachX),
    top: Math.max(box.top, y - reachY),
    right: Math.min(box.right, x + reachX),
    bottom: Math.min(box.bottom, y + reachY),
  };
}

/** Along one axis: the corner of the copy in which a stretch starts, and the stretch in texels from there. */
function fold(origin: number, from: number, to: number, texel: number, size: number): [number, number, number] {
  const first = Math.min((from - origin) / texel, (to - origin) / texel);
  const skipped = Math.floor(first / size) * size;
  return [(texel > 0 ? from : to) - (first - skipped) * texel, first - skipped, (to - from) / Math.abs(texel)];
}

export function placePattern(
  projection: Projection,
  sprites: ListRows['repeatingSprites'],
  row: number,
  assets: Assets,
): PlacedPattern | undefined {
  const { look, values: past } = sprites;
  const { surface } = projection;
  const frame = assets.frames(look.image[row])?.pick(look.frame[row], 0, 0, 0);
  const axes = axesAt(projection, sprites, row);
  const exact = anchoredBox(look, row);
  const texels = frame && look.alpha[row] > 0 && touchesView(axes, exact, surface) && texelsOf(frame);
  if (!texels) return undefined;
  const [wide, tall] = [look.tileScaleX[row] / texels.scale, look.tileScaleY[row] / texels.scale];
  const lag = lagOf(projection, sprites.past.x[row] - sprites.now.x[row], sprites.past.y[row] - sprites.now.y[row]);
  let originX = exact.left - scrollAt(look.scrollX[row], past.scrollX[row], wide * texels.width, lag);
  let originY = exact.top - scrollAt(look.scrollY[row], past.scrollY[row], tall * texels.height, lag);
  if (surface.snap) [originX, originY] = [snapAlong(axes, 'x', originX), snapAlong(axes, 'y', originY)];
  const { left, top, right, bottom } = nearView(axes, snapBox(axes, exact, surface), surface);
  const [cornerX, x, width] = fold(originX, left, right, wide, texels.width);
  const [cornerY, y, height] = fold(originY, top, bottom, tall, texels.height);
  if (!(width > 0 && height > 0 && Number.isFinite(cornerX + cornerY + width + height))) return undefined;
  const { a, b, c, d } = axes;
  const [e, f] = [axes.e + a * cornerX + c * cornerY, axes.f + b * cornerX + d * cornerY];
  const { x: insetX, y: insetY } = texels.trimmed;
  return {
    frame,
    matrix: { a: a * wide, b: b * wide, c: c * tall, d: d * tall, e, f },
    tile: { width: texels.width, height: texels.height, left: insetX, top: insetY, rotated: frame.rotated },
    area: { x, y, width, height },
  };
}
