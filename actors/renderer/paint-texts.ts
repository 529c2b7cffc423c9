import type { Poses, TextRows } from '../../src/draw/columns.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import type { Labels } from './labels.ts';
import type { Lens } from './lens.ts';
import { Quad, packColor, type QuadWriter } from './quad-writer.ts';

export interface Texts extends TextRows {
  readonly strings: DrawList['strings'];
}

function stretch({ scaleX, scaleY }: Poses, row: number): number {
  return Math.max(Math.abs(scaleX[row]), Math.abs(scaleY[row]));
}

/** Device pixels for each pixel of the text. While that changes it goes in steps, to spare a raster on each tick. */
function resolution(lens: Lens, { now, past }: TextRows, row: number): number {
  const to = Math.abs(lens.nowScale) * stretch(now, row);
  const from = Math.abs(lens.pastScale) * stretch(past, row);
  return from === to ? to : 2 ** (Math.ceil(2 * Math.log2(from > to ? from : to)) / 2);
}

export function paintTexts(writer: QuadWriter, lens: Lens, texts: Texts, rows: Uint32Array, labels: Labels): void {
  const { now, past, strings, look } = texts;
  const quad = new Quad();
  for (const row of rows) {
    const value = strings.value[row];
    const size = look.size[row] * resolution(lens, texts, row);
    if (value === '' || !(look.alpha[row] > 0 && size > 0)) continue;
    const align = value.includes('\n') ? Math.min(1, Math.max(0, look.anchorX[row])) : 0;
    const label = labels.find({ value, font: strings.font[row], bold: look.bold[row] !== 0, size, align });
    const { width, height, margin, rasterWidth, rasterHeight } = label;

    lens.place(quad, now, lens.lag === 0 ? now : past, row);
    quad.halfWidth *= ((look.size[row] / label.size) * rasterWidth) / 2;
    quad.halfHeight *= ((look.size[row] / label.size) * rasterHeight) / 2;
    quad.anchor(
      (margin + look.anchorX[row] * width) / rasterWidth,
      (margin + look.anchorY[row] * height) / rasterHeight,
    );
    // A raster at its own size is sharp only if its pixels fall on the canvas's.
    if (quad.angle === 0 && Math.abs(Math.abs(quad.halfWidth) * 2 - rasterWidth) < 0.01) {
      quad.x = Math.round(quad.x - quad.halfWidth) + quad.halfWidth;
      quad.y = Math.round(quad.y - quad.halfHeight) + quad.halfHeight;
    }
    if (!lens.sees(quad)) continue;
    writer.add(quad, packColor(look.color[row], look.alpha[row]), writer.usePicture(label.source()));
  }
}
