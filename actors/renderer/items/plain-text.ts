import type { FrameData } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import { matrixAt } from '../projection/matrix.ts';
import type { Projection } from '../projection/projection.ts';
import { paintOf, type Listing } from './listing.ts';

export function listPlainText(
  listing: Listing,
  projection: Projection,
  { texts }: ListRows,
  row: number,
  { fonts }: FrameData,
): void {
  const { look, values } = texts;
  const [value, size] = [values.value[row], look.size[row]];
  const transform = matrixAt(projection, texts, row);
  if (value === '' || !(size > 0 && size < Infinity) || !listing.admit(transform, look.alpha[row])) return;
  listing.items.push({
    kind: 'text',
    ...paintOf('text', look.color[row], look.alpha[row]),
    transform,
    value,
    font: fonts.css(values.font[row]),
    size,
    bold: look.bold[row] !== 0,
    anchorX: look.anchorX[row],
    anchorY: look.anchorY[row],
  });
}
