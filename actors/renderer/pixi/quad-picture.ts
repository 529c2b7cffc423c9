import type { TextureSource } from 'pixi.js';
import type { Placement, Rect } from '../../../src/formats/maps/map-types.ts';
import type { QuadWriter } from './quad-writer.ts';
import { ADDITIVE, QUAD_WORDS, SLIVER, callBlend, detailOf, styleOf } from './quad.ts';

/** Writes a rectangle of texels that touches others. `placed` has its centre, and leads from there to its edges. */
export function writePicture(
  writer: QuadWriter,
  texture: TextureSource,
  source: Rect,
  { a, b, c, d, tx, ty }: Placement,
  color: number,
  blend = 0,
): void {
  const at = writer.reserve(1);
  const { floats, words } = writer;
  const swapped = a === 0 && d === 0;
  floats[at] = tx;
  floats[at + 1] = ty;
  if (swapped || (b === 0 && c === 0)) {
    floats[at + 2] = a + c;
    floats[at + 3] = b + d;
    floats[at + 4] = 0;
  } else {
    const length = Math.sqrt(a * a + b * b);
    const height = (a * d - b * c) / length;
    floats[at + 2] = length + SLIVER;
    floats[at + 3] = height + SLIVER * Math.sign(height);
    floats[at + 4] = Math.atan2(b, a);
  }
  words[at + 5] = color;
  words[at + 6] = styleOf(source, swapped) | (blend === 1 ? ADDITIVE : 0);
  words[at + 7] = detailOf(source) | (writer.usePicture(texture, at, callBlend(blend)) << 28);
  writer.end = at + QUAD_WORDS;
}
