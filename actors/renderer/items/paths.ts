import { addArc, type Contour } from '../paths/curves.ts';
import { placeLine, type PlacedLine } from '../paths/place-line.ts';
import { tracePath, type Path, type PathLook } from '../paths/trace-paths.ts';
import { matrixOf } from '../projection/matrix.ts';
import { paintOf, type Listing, type Paint } from './listing.ts';
import type { Lister, Listers } from './load-listers.ts';
import { listForm } from './shapes.ts';

function listPath(listing: Listing, { matrix, contours }: Path, paint: Paint): void {
  if (contours.length === 0 || !listing.admit(matrix, paint.alpha)) return;
  listing.items.push({ kind: 'path', ...paint, transform: matrix, contours });
}

function pathLister(name: PathLook, look: Paint['look']): Lister {
  return (listing, projection, rows, row) => {
    const path = tracePath(name, projection, rows, row);
    const { color, alpha, blend } = rows[name].look;
    if (path) listPath(listing, path, paintOf(look, color[row], alpha[row], blend[row]));
  };
}

function capsuleOf({ halfLength, halfWidth }: PlacedLine): Contour {
  const radius = Math.min(halfLength, halfWidth);
  const [x, y] = [halfLength - radius, halfWidth - radius];
  const start = x < y ? 0 : -Math.PI / 2;
  const contour: Contour = [];
  addArc(contour, x, y, radius, radius, start, Math.PI);
  addArc(contour, -x, -y, radius, radius, start + Math.PI, Math.PI);
  return contour;
}

const listLine: Lister = (listing, projection, { lines }, row) => {
  const line = placeLine(projection, lines, row);
  if (!line) return;
  const matrix = matrixOf(line.x, line.y, line.angle, 1, 1);
  const paint = paintOf('line', lines.look.color[row], lines.look.alpha[row], lines.look.blend[row]);
  const form = { width: 2 * line.halfLength, height: 2 * line.halfWidth, radius: 0, sides: 0, outline: 0 };
  if (line.round) listPath(listing, { matrix, contours: [capsuleOf(line)] }, paint);
  else listForm(listing, matrix, form, paint);
};

export const LISTERS: Listers = {
  arcs: pathLister('arcs', 'arc'),
  lines: listLine,
  polygons: pathLister('polygons', 'polygon'),
  polylines: pathLister('polylines', 'polyline'),
  roundedRects: pathLister('roundedRects', 'roundedRect'),
};
