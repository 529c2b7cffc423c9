import { openAtlas, type OpenAtlas } from '../../../src/formats/atlas/read-atlas.ts';
import { withFiles } from '../../../src/formats/reading/files.ts';
import { BASE, serve, type Folder } from './fixtures.ts';

/** Reads the first file of the folder as the loader does, with its images. */
export const open = (folder: Folder, image?: string) =>
  withFiles(BASE + Object.keys(folder)[0], serve(folder), {}, (files, place) => openAtlas(files, place, { image }));

/** The untrimmed frame as a renderer takes it from its page, in `0xrrggbbaa`. What is clear has no colour. */
export function colorsOf({ atlas, pictures }: OpenAtlas, index: number): number[] {
  const { page, source, trim, width, height } = atlas.frames[index];
  const picture = pictures![page];
  const bytes = Buffer.from(picture.data.buffer);
  const colors = Array<number>(width * height).fill(0);
  for (let y = 0; y < source.height; y++) {
    for (let x = 0; x < source.width; x++) {
      const color = bytes.readUInt32BE(4 * ((source.y + y) * picture.width + source.x + x));
      if (color & 255) colors[(trim.y + y) * width + trim.x + x] = color;
    }
  }
  return colors;
}
