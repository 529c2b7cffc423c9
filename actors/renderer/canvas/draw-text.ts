import type { TextItem } from '../../protocol/renderer.ts';
import { alignOf, layOut } from '../text/text-layout.ts';

/** Browsers cap a font's size, so larger text is scaled up from this. */
const MAX_SIZE = 2000;

export function drawText(pen: OffscreenCanvasRenderingContext2D, text: TextItem): void {
  const { value, font, bold, anchorX, anchorY } = text;
  const { a, b, c, d, e, f } = text.transform;
  // Set at its size on the canvas, a font is hinted for the pixels that it lands on.
  const scale = Math.min(Math.max(Math.hypot(a, b), Math.hypot(c, d)), MAX_SIZE / text.size);
  const style = { value, font, bold, size: text.size * scale, align: alignOf(value, anchorX) };
  const { width, height, lines } = layOut(pen, style);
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
  for (const line of lines) pen.fillText(line.text, line.left, line.baseline);
}
