import type { TextItem } from '../../protocol/renderer.ts';
import { setFont, type Layout, type Lettering } from './text-layout.ts';

type Pen = OffscreenCanvasRenderingContext2D;

export type Silhouette = NonNullable<TextItem['silhouette']>;

export function contextOf(canvas: OffscreenCanvas): Pen {
  // This keeps the pixels off the GPU, so they are still there to upload after a lost context.
  return canvas.getContext('2d', { willReadFrequently: true })!;
}

export function scaled(silhouette: Silhouette | undefined, scale: number): Silhouette | undefined {
  return silhouette && { outline: silhouette.outline * scale, blur: silhouette.blur * scale };
}

/** How far it reaches beyond the letters. A canvas blurs with a deviation of half of `blur`. */
export function reachOf(silhouette: Silhouette | undefined): number {
  return silhouette ? Math.ceil(silhouette.outline + 1.5 * silhouette.blur) : 0;
}

/** Writes lines in the pen's font and fill, grown by an outline. */
export function writeLines(pen: Pen, lines: Layout['lines'], x: number, y: number, outline = 0): void {
  if (outline > 0) {
    Object.assign(pen, { strokeStyle: pen.fillStyle, lineWidth: 2 * outline, lineJoin: 'round' });
    for (const { text, left, baseline } of lines) pen.strokeText(text, x + left, y + baseline);
  }
  for (const { text, left, baseline } of lines) pen.fillText(text, x + left, y + baseline);
}

/** Gives all that is on a canvas one colour, emoji too, and blurs it. */
export function flatten(canvas: OffscreenCanvas, color: string, blur: number): OffscreenCanvas {
  const { width, height } = canvas;
  if (!(blur > 0)) {
    Object.assign(contextOf(canvas), { globalCompositeOperation: 'source-in', fillStyle: color }).fillRect(
      0,
      0,
      width,
      height,
    );
    return canvas;
  }
  // Safari has no `filter`, so this draws beside the canvas and keeps the shadow.
  const blurred = new OffscreenCanvas(width, height);
  const shadow = { shadowColor: color, shadowBlur: blur, shadowOffsetX: width };
  Object.assign(contextOf(blurred), shadow).drawImage(canvas, -width, 0);
  return blurred;
}

/** Lines on a canvas of their own, with their box at `margin` from its corner. */
export function rasterise(
  lettering: Lettering,
  lines: Layout['lines'],
  { margin, width, height }: { margin: number; width: number; height: number },
  color = '#fff',
): OffscreenCanvas {
  const { silhouette } = lettering;
  const pen = contextOf(new OffscreenCanvas(width, height));
  setFont(pen, lettering);
  pen.fillStyle = color;
  writeLines(pen, lines, margin, margin, silhouette?.outline);
  return silhouette ? flatten(pen.canvas, color, silhouette.blur) : pen.canvas;
}
