import { GameError } from '../../errors/errors.ts';
import type { MapImage } from '../maps/map-types.ts';
import type { Fields } from '../reading/fields.ts';
import { readable } from '../reading/file-error.ts';
import { readColor } from './color.ts';
import type { Origin } from './properties.ts';

const PNG = 0x89504e47;

export async function readImage(owner: Fields, origin: Origin): Promise<MapImage | undefined> {
  const path = owner.string('image', '');
  const width = owner.integer('imagewidth', 0);
  const height = owner.integer('imageheight', 0);
  const key = readColor(owner, 'transparentcolor');
  if (path === '') return undefined;
  return { url: await origin.files.image(path, origin.url), width, height, ...(key && { transparent: key.rgb }) };
}

/** Old and generated files leave an image's size out, yet its tiles cannot be cut without it. */
export async function measured(image: MapImage, origin: Origin): Promise<MapImage> {
  if (image.width > 0 && image.height > 0) return image;
  const bytes = await origin.files.bytes({ url: image.url, referrer: origin.url }, 'an image');
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length >= 24 && header.getUint32(0) === PNG) {
    return { ...image, width: header.getUint32(16), height: header.getUint32(20) };
  }
  throw new GameError(
    `it does not state the size of ${readable(image.url)}, which is not a PNG.\nOpen it in Tiled and save it again.`,
  );
}
