import { snapCorner, type Matrix } from '../projection/matrix.ts';
import type { Projection } from '../projection/projection.ts';
import type { TextSink } from '../text/trace-text.ts';
import { listImage } from './images.ts';
import { paintOf, type Listing } from './listing.ts';
import { listForm } from './shapes.ts';

/** Lists the parts of one text as shapes, images and plain texts. `entity` leads from its pixels to the pane's. */
export function textSink(listing: Listing, { surface }: Projection, entity: Matrix): TextSink {
  const { a, b, c, d } = entity;
  const upright = b === 0 && c === 0;
  let { e, f } = entity;
  const at = (x: number, y: number, scale = 1): Matrix => ({
    a: a * scale,
    b: b * scale,
    c: c * scale,
    d: d * scale,
    e: e + a * x + c * y,
    f: f + b * x + d * y,
  });
  return {
    begin(left, top) {
      ({ e, f } = at(left, top));
      if (upright) [e, f] = [Math.round(e), Math.round(f)];
    },
    backdrop(x, y, width, height, color, alpha) {
      const matrix = at(x, y);
      if (surface.snap) snapCorner(matrix, width, height);
      listForm(listing, matrix, { width, height, radius: 0, sides: 0, outline: 0 }, paintOf('text', color, alpha));
    },
    glyph(x, y, scale, { sheet, image, source }, color, alpha) {
      const matrix = at(x, y, scale);
      if (surface.snap) snapCorner(matrix, source.width, source.height);
      const part = { sheet: image === sheet.image ? sheet : { ...sheet, image }, source };
      listImage(listing, matrix, part, paintOf('text', color, alpha));
    },
    letters(x, y, letters, color, alpha) {
      const transform = at(x, y);
      if (!listing.admit(transform, alpha)) return;
      listing.items.push({ kind: 'text', ...paintOf('text', color, alpha), transform, ...letters, anchorY: 0 });
    },
  };
}
