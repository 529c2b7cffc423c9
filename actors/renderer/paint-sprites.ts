import type { ImageSource } from 'pixi.js';
import type { SpriteRows } from '../../src/draw/columns.ts';
import type { Images } from './images.ts';
import type { Lens } from './lens.ts';
import { Quad, packColor, type QuadWriter } from './quad-writer.ts';
import { ADDITIVE } from './shaders.ts';

export function paintSprites(
  writer: QuadWriter,
  lens: Lens,
  sprites: SpriteRows,
  rows: Uint32Array,
  images: Images,
): void {
  const { now, past } = sprites;
  const { image, tint, alpha, anchorX, anchorY, additive } = sprites.look;
  const quad = new Quad();
  let id = 0;
  let source: ImageSource | undefined;
  let unit = -1;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if ((image[row] | 0) !== id) {
      id = image[row] | 0;
      source = images.find(id >>> 0);
      unit = -1;
    }
    if (source === undefined || !(alpha[row] > 0)) continue;
    lens.place(quad, now, past, row);
    quad.halfWidth *= source.pixelWidth / 2;
    quad.halfHeight *= source.pixelHeight / 2;
    if (anchorX[row] !== 0.5 || anchorY[row] !== 0.5) quad.anchor(anchorX[row], anchorY[row]);
    if (!lens.sees(quad)) continue;
    if (unit < 0) unit = writer.usePicture(source);
    writer.add(quad, packColor(tint[row], alpha[row]), additive[row] === 0 ? unit : unit | ADDITIVE);
  }
}
