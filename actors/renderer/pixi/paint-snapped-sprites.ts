import { originXFor, originYFor, type Projection } from '../projection/projection.ts';
import type { QuadWriter } from './quad-writer.ts';
import { QUAD_WORDS, SLIVER } from './quad.ts';
import { snapQuad } from './snap-quad.ts';
import type { Sprites } from './sprite-style-cache.ts';

function writeSprites(
  writer: QuadWriter,
  projection: Projection,
  sprites: Sprites,
  rows: Uint32Array,
  at: number,
): number {
  const { floats, words } = writer;
  const { reaches, keys, texels, numbers, mask } = sprites.styles;
  const styles = new Float32Array(texels.buffer);
  const { lag, longestMove, scale, angle, xx, xy, yx, yy } = projection;
  const middleX = projection.surface.width / 2;
  const middleY = projection.surface.height / 2;
  const { x, y } = sprites.now;
  const { x: pastX, y: pastY } = sprites.past;
  let key = -1;
  let unit = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    let across = x[row];
    let down = y[row];
    const backX = pastX[row] - across;
    const backY = pastY[row] - down;
    if (backX * backX + backY * backY <= longestMove) {
      across += backX * lag;
      down += backY * lag;
    }
    const right = xx * across + xy * down + originXFor(projection, backX, backY);
    const below = yx * across + yy * down + originYFor(projection, backX, backY);
    // NaN anywhere fails this.
    const reach = reaches[row] * Math.abs(scale);
    if (!(Math.abs(right - middleX) - reach < middleX && Math.abs(below - middleY) - reach < middleY)) continue;
    if (keys[row] !== key) {
      key = keys[row];
      unit = writer.usePicture(sprites.textures.of(sprites.sheets[key >> 2]!), at, key & 3) << 28;
    }
    const from = (numbers[row] & mask) * QUAD_WORDS;
    floats[at] = right + xx * styles[from] + xy * styles[from + 1];
    floats[at + 1] = below + yx * styles[from] + yy * styles[from + 1];
    floats[at + 2] = styles[from + 2] * scale;
    floats[at + 3] = styles[from + 3] * scale;
    floats[at + 4] = styles[from + 4] + angle;
    words[at + 5] = texels[from + 5];
    words[at + 6] = texels[from + 6] ^ snapQuad(projection, floats, at);
    words[at + 7] = texels[from + 7] | unit;
    if (floats[at + 4] !== 0) {
      floats[at + 2] += SLIVER * Math.sign(floats[at + 2]);
      floats[at + 3] += SLIVER * Math.sign(floats[at + 3]);
    }
    at += QUAD_WORDS;
  }
  return at;
}

/** Sprites in pixel art. Each one's size depends on its place, so it takes a whole quad. */
export function paintSnappedSprites(
  writer: QuadWriter,
  projection: Projection,
  sprites: Sprites,
  rows: Uint32Array,
): void {
  writer.writeRows(rows, (slice, at) => writeSprites(writer, projection, sprites, slice, at));
}
