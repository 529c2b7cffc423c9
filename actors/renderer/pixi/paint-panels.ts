import type { TextureSource } from 'pixi.js';
import type { RowStep } from '../frame/frame-builder.ts';
import { placePattern, type PlacedPattern } from '../panels/place-pattern.ts';
import { traceNineSlice } from '../panels/trace-nine-slice.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { PATTERN_SHADER, PATTERN_WORDS } from './pattern-shader.ts';
import { pictureShader } from './picture-shader.ts';
import { writePicture } from './quad-picture.ts';
import type { QuadWriter } from './quad-writer.ts';
import { ADDITIVE, callBlend, detailOf, packColor, styleOf } from './quad.ts';

function writePattern(
  writer: QuadWriter,
  texture: TextureSource,
  placed: PlacedPattern,
  color: number,
  blend: number,
): void {
  const { frame, matrix, tile, area } = placed;
  const { a, b, c, d, e, f } = matrix;
  const { floats, words } = writer;
  const at = writer.reserve(1, PATTERN_WORDS);
  const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
  // Mirrored is not turned: an upright quad keeps the angle 0, at which its edges are exact.
  const wide = b === 0 ? a : Math.hypot(a, b);
  const tall = (a * d - b * c) / wide;
  const angle = b === 0 ? 0 : Math.atan2(b, a);
  floats.set([e + a * x + c * y, f + b * x + d * y, (wide * area.width) / 2, (tall * area.height) / 2, angle], at);
  words[at + 5] = color;
  words[at + 6] = styleOf(frame.source, frame.rotated) | (blend === 1 ? ADDITIVE : 0);
  words[at + 7] = detailOf(frame.source);
  floats.set([x, y, 1 / Math.abs(wide), 1 / Math.abs(tall), tile.width, tile.height, tile.left, tile.top], at + 8);
  writer.useShader(PATTERN_SHADER, at, callBlend(blend), PATTERN_WORDS, texture);
  writer.end = at + PATTERN_WORDS;
}

/** Paints nine-slices or repeating sprites. */
export function createPainter({ writer, drawer, textures }: PaintTools): LookPainter<RowStep> {
  drawer.pictureShader = pictureShader;
  return {
    paint(step, { nineSlices, repeatingSprites }, projection, { assets }) {
      const { tint, alpha, blend } = (step.look === 'nineSlices' ? nineSlices : repeatingSprites).look;
      for (const row of step.rows) {
        const color = packColor(tint[row], alpha[row]);
        if (step.look === 'nineSlices') {
          traceNineSlice(projection, nineSlices, row, assets, ({ a, b, c, d, e, f }, sheet, source) => {
            const [across, down] = [source.width / 2, source.height / 2];
            const placed = { a: a * across, b: b * across, c: c * down, d: d * down, tx: e, ty: f };
            writePicture(writer, textures.of(sheet), source, placed, color, blend[row]);
          });
        } else {
          const placed = placePattern(projection, repeatingSprites, row, assets);
          if (placed) writePattern(writer, textures.of(placed.frame.sheet), placed, color, blend[row]);
        }
      }
    },
  };
}
