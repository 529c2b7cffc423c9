import type { TextItem } from '../../protocol/renderer.ts';
import { rasterise, reachOf, scaled, writeLines } from '../text/silhouette.ts';
import { alignOf, inkOf, layOut } from '../text/text-layout.ts';

/** Browsers cap a font's size, so larger text is scaled up from this. */
const MAX_SIZE = 2000;
const MAX_RASTER = 4096;

/** These keep their own colours under any fill. */
const EMOJI = /[\p{Extended_Pictographic}\p{Regional_Indicator}\u{fe0f}]/u;

export function drawText(pen: OffscreenCanvasRenderingContext2D, text: TextItem): void {
  const { value, font, bold, anchorX, anchorY } = text;
  const { a, b, c, d, e, f } = text.transform;
  // Set at its size on the canvas, a font is hinted for the pixels that it lands on.
  const scale = Math.min(Math.max(Math.hypot(a, b), Math.hypot(c, d)), MAX_SIZE / text.size);
  const silhouette = scaled(text.silhouette, scale);
  const lettering = { value, font, bold, size: text.size * scale, align: alignOf(value, anchorX), silhouette };
  const layout = layOut(pen, lettering);
  const { width, height, lines } = layout;
  const [left, top] = [(-anchorX * width) / scale, (-anchorY * height) / scale];
  const [x, y] = [e + a * left + c * top, f + b * left + d * top];
  // A canvas ignores a transform that is not finite, and would draw with the one before.
  if (!Number.isFinite(x + y)) return;
  const upright = b === 0 && c === 0;
  pen.setTransform(
    a / scale,
    b / scale,
    c / scale,
    d / scale,
    upright ? Math.round(x) : x,
    upright ? Math.round(y) : y,
  );
  if (silhouette && (silhouette.blur > 0 || EMOJI.test(value))) {
    const margin = Math.ceil(inkOf(layout, lettering.size).overhang) + reachOf(silhouette) + 1;
    const box = { margin, width: Math.ceil(width) + 2 * margin, height: Math.ceil(height) + 2 * margin };
    if (Math.max(box.width, box.height) <= MAX_RASTER)
      return pen.drawImage(rasterise(lettering, lines, box, pen.fillStyle as string), -margin, -margin);
  }
  writeLines(pen, lines, 0, 0, silhouette?.outline);
}
