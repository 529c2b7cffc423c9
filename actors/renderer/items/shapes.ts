import type { ShapeItem } from '../../protocol/renderer.ts';
import type { ListRows } from '../list/open-list.ts';
import { matrixAt, matrixOf, scaleAxes, snapCorner, snapEdges, type Matrix } from '../projection/matrix.ts';
import type { Projection } from '../projection/projection.ts';
import { paintOf, type Listing, type Paint } from './listing.ts';

type Form = Pick<ShapeItem, 'width' | 'height' | 'radius' | 'sides' | 'outline'>;

export function listForm(listing: Listing, transform: Matrix, form: Form, { look, color, alpha, blend }: Paint): void {
  const { width, height, radius, sides, outline } = form;
  if (!listing.admit(transform, alpha, width, height)) return;
  listing.items.push({ kind: 'shape', look, transform, color, alpha, blend, width, height, radius, sides, outline });
}

/** Covers the whole pane. */
export function listFill(listing: Listing, look: Paint['look'], color: number, alpha: number): void {
  const { width, height } = listing.area;
  const form = { width, height, radius: 0, sides: 0, outline: 0 };
  listForm(listing, matrixOf(width / 2, height / 2, 0, 1, 1), form, paintOf(look, color, alpha));
}

export function listShape(listing: Listing, projection: Projection, shapes: ListRows['shapes'], row: number): void {
  const { look } = shapes;
  const radius = look.radius[row] > 0 ? look.radius[row] : 0;
  const form = {
    width: 2 * radius || Math.abs(look.width[row]),
    height: 2 * radius || Math.abs(look.height[row]),
    radius,
    sides: radius > 0 && look.sides[row] >= 3 ? look.sides[row] : 0,
    outline: look.outline[row] > 0 ? look.outline[row] : 0,
  };
  const matrix = matrixAt(projection, shapes, row);
  if (projection.surface.snap && radius > 0) {
    snapCorner(matrix, form.width, form.height);
  } else if (projection.surface.snap) {
    scaleAxes(matrix, projection);
    snapEdges(matrix, form.width, form.height, projection);
  }
  const paint = paintOf('shape', look.color[row], look.alpha[row], look.blend[row]);
  listForm(listing, matrix, form, paint);
}
