import type { ImageItem } from '../../protocol/renderer.ts';
import { WHITE, type TintedImageCache } from './tinted-image-cache.ts';

/** Device pixels by which a turned tile grows each way, to hide the smoothed edges between it and its neighbours. */
const OVERLAP = 1.5;

/** 32 steps a channel, so that particles which fade from one colour to another share a few copies. */
const coarse = (color: number): number => (color & 0xf8f8f8) | ((color >> 5) & 0x070707);

/** The signed length between two edges on whole pixels, and their middle. */
function onPixels(middle: number, length: number): [length: number, middle: number] {
  const from = Math.ceil(middle - length / 2 - 0.501);
  const to = Math.ceil(middle + length / 2 - 0.501);
  return [to - from, (from + to) / 2];
}

function placeTile(pen: OffscreenCanvasRenderingContext2D, { transform, source }: ImageItem): void {
  const { a, b, c, d, e, f } = transform;
  const { width, height } = source;
  if (b === 0 && c === 0) {
    const [across, x] = onPixels(e, a * width);
    const [down, y] = onPixels(f, d * height);
    pen.setTransform(across / width, 0, 0, down / height, x, y);
  } else if (a === 0 && d === 0) {
    const [across, x] = onPixels(e, c * height);
    const [down, y] = onPixels(f, b * width);
    pen.setTransform(0, down / width, across / height, 0, x, y);
  } else {
    pen.setTransform(a, b, c, d, e, f);
    pen.scale(1 + OVERLAP / (Math.hypot(a, b) * width), 1 + OVERLAP / (Math.hypot(c, d) * height));
  }
}

/** With `tiled`, a sprite is joined to its neighbours as a tile is. */
export function drawImage(
  pen: OffscreenCanvasRenderingContext2D,
  item: ImageItem,
  tinted: TintedImageCache,
  tiled: boolean,
): void {
  const { image, source, look, transform } = item;
  const { width, height } = source;
  const tint = look === 'emitter' ? coarse(item.color) : item.color;
  if (look === 'map' || look === 'nineSlice' || (tiled && look === 'sprite')) placeTile(pen, item);
  else pen.setTransform(transform.a, transform.b, transform.c, transform.d, transform.e, transform.f);
  // A canvas samples beyond a source rectangle, so a frame's or a tile's neighbours would bleed in.
  const whole = tint === WHITE && width === image.width && height === image.height && source.x + source.y === 0;
  pen.drawImage(whole ? image : tinted.find(image, source, tint), -width / 2, -height / 2, width, height);
}
