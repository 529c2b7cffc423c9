import { startOf } from '../../../src/features/drawing/columns.ts';
import type { RowStep } from '../frame/frame-builder.ts';
import type { Projection } from '../projection/projection.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { paintSnappedSprites } from './paint-snapped-sprites.ts';
import { pictureShader } from './picture-shader.ts';
import type { QuadWriter } from './quad-writer.ts';
import { SPRITE_WORDS } from './quad.ts';
import { SpriteStyleCache, type Sprites } from './sprite-style-cache.ts';

/** Sprites take one pass, so their slices need not fit the fastest cache. */
const SLICE = 2048;

function writeSprites(
  writer: QuadWriter,
  projection: Projection,
  sprites: Sprites,
  rows: Uint32Array,
  end: number,
): number {
  const { floats, words } = writer;
  const { reaches, keys, numbers, mask } = sprites.styles;
  const { lag, longestMove, scale, xx, xy, yx, yy, originX, originY } = projection;
  const { width, height } = projection.surface;
  const middleX = width / 2;
  const middleY = height / 2;
  const magnify = Math.abs(scale);
  const from = sprites.whole.floats;
  const x = startOf(sprites.now.x);
  const y = startOf(sprites.now.y);
  const pastX = startOf(sprites.past.x);
  const pastY = startOf(sprites.past.y);
  let key = -1;
  let unit = 0;
  for (let index = 0; index < rows.length;) {
    // A call in this loop would make the compiler check every array again on each turn.
    for (; index < rows.length; index++) {
      const row = rows[index] | 0;
      let across = from[(x + row) | 0];
      let down = from[(y + row) | 0];
      const backX = from[(pastX + row) | 0] - across;
      const backY = from[(pastY + row) | 0] - down;
      if (backX * backX + backY * backY <= longestMove) {
        across += backX * lag;
        down += backY * lag;
      }
      const right = xx * across + xy * down + originX;
      const below = yx * across + yy * down + originY;
      // NaN anywhere fails this.
      const reach = reaches[row] * magnify;
      if (!(Math.abs(right - middleX) - reach < middleX && Math.abs(below - middleY) - reach < middleY)) continue;
      if (keys[row] !== key) break;
      floats[end] = right;
      floats[end + 1] = below;
      words[end + 2] = numbers[row] & mask;
      words[end + 3] = unit;
      end = (end + 4) | 0;
    }
    if (index === rows.length) break;
    key = keys[rows[index]];
    unit = writer.usePicture(sprites.textures.of(sprites.sheets[key >> 2]!), end, key & 3, SPRITE_WORDS) << 28;
  }
  return end;
}

function paintSprites(writer: QuadWriter, projection: Projection, sprites: Sprites, rows: Uint32Array): void {
  writer.writeRows(rows, (slice, at) => writeSprites(writer, projection, sprites, slice, at), SLICE, SPRITE_WORDS);
}

export function createPainter({ writer, drawer, textures }: PaintTools): LookPainter<RowStep> {
  drawer.pictureShader = pictureShader;
  let snap = false;
  const styles = new SpriteStyleCache((...changed) => snap || drawer.setStyles(...changed));
  return {
    begin({ sorted, assets, moment, screen }) {
      snap = screen.surface.snap;
      if (sorted?.rows.sprites) styles.update(sorted.rows.sprites, sorted.spriteRows!, assets, moment);
    },
    paint({ rows }, { sprites }, projection, { assets }) {
      const paintRows = projection.surface.snap ? paintSnappedSprites : paintSprites;
      paintRows(writer, projection, { ...sprites, styles, sheets: assets.sheets, textures }, rows);
    },
  };
}
