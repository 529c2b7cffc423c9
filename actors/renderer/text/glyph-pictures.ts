import type { Glyph } from '../../../src/formats/bitmap-fonts/bitmap-font-types.ts';
import type { Rect } from '../../../src/formats/maps/map-types.ts';
import type { Assets } from '../assets/assets.ts';
import type { Sheet } from '../sheets/frames.ts';
import type { LoadedBitmapFont } from '../assets/fonts.ts';
import { contextOf, flatten, reachOf, type Silhouette } from './silhouette.ts';

/** In the font's pixels. */
const MAX_REACH = 32;
const MAX_SILHOUETTES = 2048;

/** What is drawn for a glyph, centred on that glyph's rectangle. */
export interface GlyphPicture {
  /** The glyph's page. `image` is another if it is a silhouette. */
  readonly sheet: Sheet;
  readonly image: ImageBitmap;
  readonly source: Rect;
}

/** An outline is a whole number of the font's pixels, so that it is as sharp as the font. */
export function inFontPixels(length: number, scale: number): number {
  return length > 0 ? Math.min(MAX_REACH, Math.max(1, Math.round(length / scale))) : 0;
}

/** Gives each pixel the greatest alpha within a disc. At a radius of 1 that is all 8 neighbours. */
function grow({ data, width, height }: ImageData, radius: number): void {
  let widened = Uint8Array.from({ length: width * height }, (_, at) => data[4 * at + 3]);
  let reached = 0;
  for (let down = radius; down >= 0; down--) {
    for (; (reached + 1) ** 2 + down ** 2 <= radius * (radius + 1); reached++) {
      // The margin is as wide as the radius, so nothing spills into the next row.
      widened = widened.map((alpha, at, all) => Math.max(alpha, all[at - 1] ?? 0, all[at + 1] ?? 0));
    }
    for (let at = 0; at < widened.length; at++) {
      data[4 * at + 3] = Math.max(data[4 * at + 3], widened[at - down * width] ?? 0, widened[at + down * width] ?? 0);
    }
  }
}

function makeSilhouette(page: ImageBitmap, { x, y, width, height }: Glyph, silhouette: Silhouette): ImageBitmap {
  const margin = reachOf(silhouette) + 1;
  const canvas = new OffscreenCanvas(width + 2 * margin, height + 2 * margin);
  const pen = contextOf(canvas);
  pen.drawImage(page, x, y, width, height, margin, margin, width, height);
  if (silhouette.outline > 0) {
    const pixels = pen.getImageData(0, 0, canvas.width, canvas.height);
    grow(pixels, silhouette.outline);
    pen.putImageData(pixels, 0, 0);
  }
  return flatten(canvas, '#fff', silhouette.blur).transferToImageBitmap();
}

/** `silhouette` is in the font's pixels. A blank glyph has no picture. */
export function pictureOf(font: LoadedBitmapFont, glyph: Glyph, silhouette?: Silhouette): GlyphPicture | undefined {
  const { page, x, y, width, height } = glyph;
  const sheet = font.sheets[page];
  if (!sheet || width * height === 0) return undefined;
  if (!silhouette) return { sheet, image: sheet.image, source: { x, y, width, height } };
  const key = `${page} ${x} ${y} ${width} ${height} ${silhouette.outline} ${silhouette.blur}`;
  const image = font.silhouettes.get(key) ?? makeSilhouette(sheet.image, glyph, silhouette);
  font.silhouettes.delete(key);
  font.silhouettes.set(key, image);
  return { sheet, image, source: { x: 0, y: 0, width: image.width, height: image.height } };
}

/** Call between frames, since a frame's items hold the images. */
export function trimSilhouettes({ silhouettes }: LoadedBitmapFont, assets: Assets): void {
  for (const [key, image] of silhouettes) {
    if (silhouettes.size <= MAX_SILHOUETTES) return;
    silhouettes.delete(key);
    assets.close(image);
  }
}
