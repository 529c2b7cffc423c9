import type { Assets } from '../assets/assets.ts';
import type { ListRows } from '../list/open-list.ts';
import { matrixAt, scaleAxes, snapEdges, type Matrix } from '../projection/matrix.ts';
import type { Projection } from '../projection/projection.ts';
import type { Frame } from '../sheets/frames.ts';
import { paintOf, type Listing, type Paint } from './listing.ts';

export function listImage(
  listing: Listing,
  transform: Matrix,
  part: Pick<Frame, 'sheet' | 'source'>,
  paint: Paint,
): void {
  const { sheet, source } = part;
  const { look, color, alpha, blend } = paint;
  if (!listing.admit(transform, alpha, source.width, source.height)) return;
  const { asset, image } = sheet;
  listing.items.push({ kind: 'image', look, transform, color, alpha, blend, asset, image, source });
}

/** From the middle of a frame's `source` onwards, where `outer` starts from the frame's anchor in the game's pixels. */
export function frameMatrix(outer: Matrix, frame: Frame, anchorX: number, anchorY: number): Matrix {
  const { a, b, c, d } = outer;
  const { source, rotated } = frame;
  const right = frame.centerX - anchorX * frame.width;
  const down = frame.centerY - anchorY * frame.height;
  const e = outer.e + a * right + c * down;
  const f = outer.f + b * right + d * down;
  const across = (2 * frame.halfWidth) / (rotated ? source.height : source.width);
  const along = (2 * frame.halfHeight) / (rotated ? source.width : source.height);
  return rotated
    ? { a: c * along, b: d * along, c: a * across, d: b * across, e, f }
    : { a: a * across, b: b * across, c: c * along, d: d * along, e, f };
}

export function listSprite(
  listing: Listing,
  projection: Projection,
  sprites: ListRows['sprites'],
  row: number,
  assets: Assets,
): void {
  const { look, animation } = sprites;
  const frame = assets
    .frames(look.image[row])
    ?.pick(look.frame[row], animation?.name[row] ?? 0, animation?.time[row] ?? 0, animation?.plays[row] ?? 0);
  if (!frame) return;
  const outer = matrixAt(projection, sprites, row);
  if (projection.surface.snap) scaleAxes(outer, projection);
  if (look.flipX[row]) [outer.a, outer.b] = [-outer.a, -outer.b];
  if (look.flipY[row]) [outer.c, outer.d] = [-outer.c, -outer.d];
  const pivoted = look.anchorX[row] === 0.5 && look.anchorY[row] === 0.5;
  const matrix = pivoted
    ? frameMatrix(outer, frame, frame.pivotX, frame.pivotY)
    : frameMatrix(outer, frame, look.anchorX[row], look.anchorY[row]);
  if (projection.surface.snap) snapEdges(matrix, frame.source.width, frame.source.height, projection);
  const paint = paintOf('sprite', look.tint[row], look.alpha[row], look.blend[row]);
  listImage(listing, matrix, frame, paint);
}
