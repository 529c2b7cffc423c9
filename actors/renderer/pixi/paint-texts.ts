import type { RowStep } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Projection, Surface } from '../projection/projection.ts';
import type { Fonts } from '../assets/fonts.ts';
import { alignOf } from '../text/text-layout.ts';
import { Labels, type Label } from './labels.ts';
import type { LookPainter, PaintTools } from './look-painter.ts';
import { placeQuads } from './place-quads.ts';
import { pictureShader } from './picture-shader.ts';
import type { QuadWriter } from './quad-writer.ts';
import { QUAD_WORDS, isSeen, packColor, packTexels, shiftQuad } from './quad.ts';
import { resolution } from './text-resolution.ts';

type TextRows = ListRows['texts'];

interface Texts extends TextRows {
  readonly fonts: Fonts;
}

/** Makes a label of the quad at the writer's end, which is placed as `placeQuads` does. `size` is the text's own. */
export function finishLabel(
  writer: QuadWriter,
  surface: Surface,
  label: Label,
  size: number,
  anchorX: number,
  anchorY: number,
  color: number,
): void {
  const { floats, words, end: at } = writer;
  const { width, height, margin, rasterWidth, rasterHeight } = label;
  const texelX = (floats[at + 2] * size) / label.size;
  const texelY = (floats[at + 3] * size) / label.size;
  floats[at + 2] = (texelX * rasterWidth) / 2;
  floats[at + 3] = (texelY * rasterHeight) / 2;
  const right = rasterWidth / 2 - margin - anchorX * width;
  const down = rasterHeight / 2 - margin - anchorY * height;
  shiftQuad(floats, at, right * texelX, down * texelY);
  // A raster at its own size is sharp only if its pixels fall on the canvas's.
  if (floats[at + 4] === 0 && Math.abs(Math.abs(texelX) - 1) < 1e-5) {
    floats[at] = Math.round(floats[at] - floats[at + 2]) + floats[at + 2];
    floats[at + 1] = Math.round(floats[at + 1] - floats[at + 3]) + floats[at + 3];
  }
  if (!isSeen(floats, at, surface.width, surface.height)) return;
  words[at + 5] = color;
  words[at + 6] = 0;
  words[at + 7] = packTexels(rasterWidth - 1, rasterHeight - 1) | (writer.usePicture(label.source(), at, 0) << 28);
  writer.end = at + QUAD_WORDS;
}

export function paintTexts(
  writer: QuadWriter,
  projection: Projection,
  texts: Texts,
  rows: Uint32Array,
  labels: Labels,
): void {
  const { values, look, fonts } = texts;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const value = values.value[row];
    const size = look.size[row] * resolution(projection, texts, row);
    if (value === '' || !(look.alpha[row] > 0 && size > 0)) continue;
    const align = alignOf(value, look.anchorX[row]);
    const label = labels.find({ value, font: fonts.css(values.font[row]), bold: look.bold[row] !== 0, size, align });
    placeQuads(projection, texts, rows.subarray(index, index + 1), writer.floats, writer.reserve(1));
    const color = packColor(look.color[row], look.alpha[row]);
    finishLabel(writer, projection.surface, label, look.size[row], look.anchorX[row], look.anchorY[row], color);
  }
}

export function createPainter({ writer, drawer, maxTextureSize }: PaintTools): LookPainter<RowStep> {
  drawer.pictureShader = pictureShader;
  const labels = new Labels(maxTextureSize);
  return {
    paint: ({ rows }, { texts }, projection, { fonts }) =>
      paintTexts(writer, projection, { ...texts, fonts }, rows, labels),
    end: () => labels.sweep(),
    destroy: () => labels.destroy(),
  };
}
