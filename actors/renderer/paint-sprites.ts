import { startOf } from '../../src/draw/columns.ts';
import type { Lens } from './lens.ts';
import type { Outfits, SpriteRows } from './outfits.ts';
import type { QuadWriter } from './quad-writer.ts';

export interface Sprites extends SpriteRows {
  readonly outfits: Outfits;
}

function writeSprites(writer: QuadWriter, lens: Lens, sprites: Sprites, rows: Uint32Array, end: number): number {
  const { floats, words } = writer;
  const { floats: outfitFloats, words: outfitWords, assets } = sprites.outfits;
  const { lag, longestMove, scale, angle, xx, xy, yx, yy, originX, originY } = lens;
  const { width, height, snap } = lens.surface;
  const middleX = width / 2;
  const middleY = height / 2;
  const magnify = Math.abs(scale);
  const from = sprites.whole.floats;
  const x = startOf(sprites.now.x);
  const y = startOf(sprites.now.y);
  const pastX = startOf(sprites.past.x);
  const pastY = startOf(sprites.past.y);
  let lastKey = -1;
  let unit = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] | 0;
    const at = (row * 10) | 0;
    let across = from[x + row];
    let down = from[y + row];
    const backX = from[pastX + row] - across;
    const backY = from[pastY + row] - down;
    if (backX * backX + backY * backY <= longestMove) {
      across += backX * lag;
      down += backY * lag;
    }
    let right = originX;
    let below = originY;
    if (snap) {
      right += Math.floor(xx * across + xy * down + 0.5);
      below += Math.floor(yx * across + yy * down + 0.5);
      across = down = 0;
    }
    across += outfitFloats[at];
    down += outfitFloats[at + 1];
    right += xx * across + xy * down;
    below += yx * across + yy * down;
    // NaN anywhere fails this.
    const reach = outfitFloats[at + 8] * magnify + 1;
    if (!(Math.abs(right - middleX) < middleX + reach && Math.abs(below - middleY) < middleY + reach)) continue;
    const key = outfitWords[at + 9];
    if (key !== lastKey) {
      lastKey = key;
      unit = writer.usePicture(assets.sheets[key >> 2]!, end, key & 3) << 28;
    }
    floats[end] = right;
    floats[end + 1] = below;
    floats[end + 2] = outfitFloats[at + 2] * scale;
    floats[end + 3] = outfitFloats[at + 3] * scale;
    floats[end + 4] = outfitFloats[at + 4] + angle;
    words[end + 5] = outfitWords[at + 5];
    words[end + 6] = outfitWords[at + 6];
    words[end + 7] = outfitWords[at + 7] | unit;
    end += 8;
  }
  return end;
}

export function paintSprites(writer: QuadWriter, lens: Lens, sprites: Sprites, rows: Uint32Array): void {
  writer.writeRows(rows, (slice, at) => writeSprites(writer, lens, sprites, slice, at));
}
