import type { MapImage } from '../maps/map-types.ts';
import type { Fields } from '../reading/fields.ts';
import { readColor } from './color.ts';
import type { Origin } from './properties.ts';

export async function readImage(owner: Fields, origin: Origin): Promise<MapImage | undefined> {
  const path = owner.string('image', '');
  const width = owner.integer('imagewidth', 0);
  const height = owner.integer('imageheight', 0);
  const key = readColor(owner, 'transparentcolor');
  if (path === '') return undefined;
  return {
    url: await origin.files.imageOrMissing(path, origin.url),
    width,
    height,
    ...(key && { transparent: key.rgb }),
  };
}

/** Old and generated files leave an image's size out, yet its tiles cannot be cut without it. */
export async function measured(image: MapImage, origin: Origin): Promise<MapImage> {
  if (image.width > 0 && image.height > 0) return image;
  return { ...image, ...(await origin.files.imageSize({ url: image.url, referrer: origin.url })) };
}
