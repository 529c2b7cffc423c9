// Node decodes neither images nor fonts, so this is what lets a test there catch a wrong file.
import { GameError } from '../../errors/errors.ts';
import { damaged } from './file-error.ts';
import { binaryKindOf, refuseOtherKind } from './file-kind.ts';
import { checkImageSize, sizeInHeader, type ImageSize } from './image-size.ts';
import { refuseStandIn } from './text.ts';

function refuse(bytes: Uint8Array, expected: string, fix: string, cause = `it is not ${expected}`): never {
  refuseStandIn(bytes, expected);
  refuseOtherKind(bytes, expected);
  throw new GameError(`${cause}.\n${fix}`);
}

/** Throws unless the bytes start as an image does that the engine takes. A huge one is refused before it is decoded. */
export function checkImage(bytes: Uint8Array): ImageSize {
  const kind = binaryKindOf(bytes);
  if (kind !== 'image' && kind !== 'aseprite') {
    const svg = /<svg/i.test(String.fromCharCode(...bytes.subarray(0, 512)));
    const cause = svg ? 'it is an SVG, which a worker cannot decode' : undefined;
    refuse(bytes, 'an image', 'Use a PNG, JPEG, WebP, AVIF, GIF or BMP file.', cause);
  }
  const size = sizeInHeader(bytes);
  if (!size) throw damaged('the image is damaged');
  checkImageSize(size);
  return size;
}

export function checkFont(bytes: Uint8Array): void {
  if (binaryKindOf(bytes) !== 'font') refuse(bytes, 'a font', 'Use a TrueType, OpenType, WOFF or WOFF2 file.');
}
