import type { PatternItem } from '../../protocol/renderer.ts';
import type { TintedImageCache } from './tinted-image-cache.ts';

const patterns = new WeakMap<ImageBitmap, CanvasPattern>();

/** It leaves the pen's fill style as it was. */
export function drawPattern(pen: OffscreenCanvasRenderingContext2D, item: PatternItem, tinted: TintedImageCache): void {
  const { x, y, width, height } = item.area;
  const copy = tinted.find(item.image, item.source, item.color, item.tile);
  if (!patterns.has(copy)) patterns.set(copy, pen.createPattern(copy, 'repeat')!);
  pen.save();
  pen.setTransform(item.transform);
  pen.fillStyle = patterns.get(copy)!;
  pen.fillRect(x, y, width, height);
  pen.restore();
}
