import { Flattener } from './flatten.ts';
import { readAsepriteFile } from './read-file.ts';

export { isAseprite } from './is-aseprite.ts';

/** RGBA with straight alpha, row by row, as `ImageData` takes it. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** The first frame of an `.aseprite` file, with its visible layers flattened. */
export function asepritePicture(bytes: Uint8Array): Picture {
  const file = readAsepriteFile(bytes);
  const { width, height } = file;
  const colors = new Flattener(file).flatten(file.frames[0], { x: 0, y: 0, width, height });
  return { width, height, data: new Uint8ClampedArray(colors.buffer) };
}
