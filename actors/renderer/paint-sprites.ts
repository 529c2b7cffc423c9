import { startOf, type SpriteRows } from '../../src/draw/columns.ts';
import type { Images } from './images.ts';
import { placeQuads, type Lens } from './lens.ts';
import type { QuadWriter } from './quad-writer.ts';
import { ADDITIVE, isSeen, moveQuad, packColor, shiftQuad } from './quad.ts';

export interface Sprites extends SpriteRows {
  readonly images: Images;
}

function finishSprites(writer: QuadWriter, lens: Lens, sprites: Sprites, rows: Uint32Array, start: number): number {
  const { floats, words } = writer;
  const { width, height } = lens.surface;
  const { floats: fromFloats, words: fromWords, bytes: fromBytes } = sprites.whole;
  const image = startOf(sprites.look.image);
  const tint = startOf(sprites.look.tint);
  const alpha = startOf(sprites.look.alpha);
  const anchorX = startOf(sprites.look.anchorX);
  const anchorY = startOf(sprites.look.anchorY);
  const additive = startOf(sprites.look.additive);
  let end = start;
  for (let index = 0; index < rows.length;) {
    const id = fromWords[image + rows[index]];
    const source = sprites.images.find(id >>> 0);
    // Without an image a quad has no size, and is culled.
    const imageWidth = source ? source.pixelWidth : 0;
    const imageHeight = source ? source.pixelHeight : 0;
    let unit = -1;
    for (; index < rows.length; index++) {
      const row = rows[index] | 0;
      if (fromWords[image + row] !== id) break;
      const at = start + index * 8;
      const opacity = fromFloats[alpha + row];
      const right = 0.5 - fromFloats[anchorX + row];
      const below = 0.5 - fromFloats[anchorY + row];
      const across = floats[at + 2] * imageWidth;
      const down = floats[at + 3] * imageHeight;
      floats[at + 2] = across / 2;
      floats[at + 3] = down / 2;
      if (right !== 0 || below !== 0) shiftQuad(floats, at, right * across, below * down);
      if (!(opacity > 0 && isSeen(floats, at, width, height))) continue;
      if (end !== at) moveQuad(words, at, end);
      if (unit < 0) unit = writer.usePicture(source!, end);
      words[end + 5] = packColor(fromWords[tint + row], opacity);
      words[end + 6] = fromBytes[additive + row] === 0 ? unit : unit | ADDITIVE;
      end += 8;
    }
  }
  return end;
}

export function paintSprites(writer: QuadWriter, lens: Lens, sprites: Sprites, rows: Uint32Array): void {
  writer.writeRows(rows, (slice, at) => {
    placeQuads(lens, sprites, slice, writer.floats, at);
    return finishSprites(writer, lens, sprites, slice, at);
  });
}
