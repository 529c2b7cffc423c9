import { overlapOf } from '../../math/overlap-of.ts';
import { celBounds } from '../aseprite/cel-pixels.ts';
import { Flattener } from '../aseprite/flatten.ts';
import type { Picture } from '../aseprite/index.ts';
import { MOST_PIXELS } from '../aseprite/limits.ts';
import { readAsepriteFile } from '../aseprite/read-file.ts';
import type { AsepriteFile, SpriteFrame } from '../aseprite/sprite-types.ts';
import type { Rect } from '../maps/map-types.ts';
import { shown } from '../reading/fields.ts';
import { overLimit } from '../reading/file-error.ts';
import type { AtlasDraft } from './atlas-draft.ts';
import { packPages } from './pack-pages.ts';
import { addSlices } from './slices.ts';

/** The part of the canvas that a frame's cels cover. An empty frame gets one clear pixel. */
function coveredArea(file: AsepriteFile, { cels }: SpriteFrame): Rect {
  const canvas = { x: 0, y: 0, width: file.width, height: file.height };
  const parts = [...cels.values()].flatMap((cel) => overlapOf(canvas, celBounds(file, cel)) ?? []);
  if (parts.length === 0) return { ...canvas, width: 1, height: 1 };
  return parts.reduce((a, b) => {
    const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
    const [right, bottom] = [Math.max(a.x + a.width, b.x + b.width), Math.max(a.y + a.height, b.y + b.height)];
    return { x, y, width: right - x, height: bottom - y };
  });
}

/** Frames whose cels are all linked look the same. Gives one frame for each look, and the look of each frame. */
function distinctFrames({ frames }: AsepriteFile): { distinct: SpriteFrame[]; looks: number[] } {
  const distinct: SpriteFrame[] = [];
  const known = new Map<string, number>();
  let palettes = 0;
  const looks = frames.map((frame, index) => {
    if (frame.palette !== frames[index - 1]?.palette) palettes++;
    const cels = [...frame.cels.values()].map(({ image, x, y, opacity, zIndex }) => [image.id, x, y, opacity, zIndex]);
    const key = `${palettes} ${cels.join()}`;
    if (!known.has(key)) known.set(key, distinct.push(frame) - 1);
    return known.get(key)!;
  });
  return { distinct, looks };
}

function addTags(draft: AtlasDraft, { tags, frames }: AsepriteFile): void {
  for (const tag of tags) {
    const length = Math.min(tag.to, frames.length - 1) - tag.from + 1;
    if (length > 0)
      draft.addTag(
        tag,
        tag.name,
        Array.from({ length }, (_, step) => tag.from + step),
      );
    else draft.files.note(`Tag ${shown(tag.name)} covers no frame, and is left out.`);
  }
}

/** Fills the draft from an `.aseprite` file, with frames named by their indices. Gives the pages that they are drawn on. */
export function readAsepriteAtlas(draft: AtlasDraft, bytes: Uint8Array): Picture[] {
  const file = readAsepriteFile(bytes);
  const { distinct, looks } = distinctFrames(file);
  const areas = distinct.map((frame) => coveredArea(file, frame));
  const { pages, places } = packPages(areas);
  if (pages.reduce((sum, { width, height }) => sum + width * height, 0) > MOST_PIXELS) {
    throw overLimit('the number of pixels in all its frames', MOST_PIXELS);
  }
  for (const [index, look] of looks.entries()) {
    const { width, height, frames } = file;
    const trim = { x: areas[look].x, y: areas[look].y };
    const { duration } = frames[index];
    draft.addFrame({ name: String(index), ...places[look], rotated: false, trim, width, height, duration });
  }
  addTags(draft, file);
  addSlices(
    draft,
    file.slices,
    looks.map((_, index) => ({ index, number: index })),
  );

  const flattener = new Flattener(file);
  const pixels = pages.map(({ width, height }) => new Uint32Array(width * height));
  for (const [look, { page, source }] of places.entries()) {
    const colors = flattener.flatten(distinct[look], areas[look]);
    for (let row = 0; row < source.height; row++) {
      const line = colors.subarray(row * source.width, (row + 1) * source.width);
      pixels[page].set(line, (source.y + row) * pages[page].width + source.x);
    }
  }
  for (const sentence of file.unsupported) draft.files.note(sentence);
  return pages.map((size, page) => ({ ...size, data: new Uint8ClampedArray(pixels[page].buffer) }));
}
