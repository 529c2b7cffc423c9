import { overlapOf } from '../../math/overlap-of.ts';
import type { SliceKey, SliceTrack } from '../aseprite/tags-and-slices.ts';
import { Fields, shown } from '../reading/fields.ts';
import { overLimit } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { LIMITS } from '../reading/limits.ts';
import type { AtlasDraft } from './atlas-draft.ts';
import type { AtlasFrame, AtlasSlice } from './atlas-types.ts';
import { bordersAround, readRect } from './rects.ts';

/** A frame of the atlas by its index, with its number in the drawing. */
export interface DrawnFrame {
  readonly index: number;
  readonly number: number;
}

function readKey(key: Fields): SliceKey {
  const pivot = key.has('pivot') ? key.child('pivot') : undefined;
  return {
    frame: key.integer('frame', 0),
    bounds: readRect(key.child('bounds')),
    center: key.has('center') ? readRect(key.child('center')) : undefined,
    pivot: pivot && { x: pivot.number('x'), y: pivot.number('y') },
  };
}

export function readSlices(meta: Fields, files: Files): SliceTrack[] {
  return meta.list('slices').map((value) => {
    const slice = Fields.named(value, 'slice');
    const keys = slice.list('keys').map((key) => readKey(new Fields(key, `a key of ${slice.where}`)));
    const track = { name: slice.string('name', ''), keys, data: slice.string('data', '') };
    files.noteUnread(slice, 'a slice', ['color']);
    return track;
  });
}

/** A key of no size hides the slice. */
function sliceOf({ bounds, center, pivot }: SliceKey, data?: string): AtlasSlice | undefined {
  if (bounds.width <= 0 || bounds.height <= 0) return undefined;
  const borders = center && center.width > 0 && center.height > 0 ? bordersAround(center, bounds) : undefined;
  return { ...bounds, ...(pivot && { pivot }), ...(borders && { borders }), ...(data && { data }) };
}

function pivotAndBorders({ pivot, borders, width, height }: AtlasSlice): Pick<AtlasFrame, 'pivot' | 'borders'> {
  return { ...(pivot && { pivot: { x: pivot.x / width, y: pivot.y / height } }), ...(borders && { borders }) };
}

function cutSlice(name: string, slice: AtlasSlice, { page, source, trim, duration }: AtlasFrame): AtlasFrame {
  const part = overlapOf(slice, { ...source, ...trim });
  return {
    name,
    page,
    source: part
      ? { ...part, x: source.x + part.x - trim.x, y: source.y + part.y - trim.y }
      : { ...source, width: 0, height: 0 },
    rotated: false,
    trim: part ? { x: part.x - slice.x, y: part.y - slice.y } : { x: 0, y: 0 },
    width: slice.width,
    height: slice.height,
    ...pivotAndBorders(slice),
    duration,
    slice: true,
  };
}

/** Each slice also becomes a frame, cut from the first that has it. One over a whole frame gives that its pivot and borders. */
export function addSlices(draft: AtlasDraft, tracks: readonly SliceTrack[], drawn: readonly DrawnFrame[]): void {
  if (tracks.length * draft.frames.length > LIMITS.animationSteps) {
    throw overLimit('its number of slices times its number of frames', LIMITS.animationSteps);
  }
  const inOrder = [...drawn].sort((a, b) => a.number - b.number);
  const count = draft.frames.length;
  for (const { name, keys, data } of tracks) {
    if (draft.slices.has(name)) {
      draft.files.note(`Slices share the name ${shown(name)}: only the first is kept.`);
      continue;
    }
    const coming = [...keys].sort((a, b) => a.frame - b.frame).reverse();
    const slices = Array<AtlasSlice | undefined>(count).fill(undefined);
    let slice: AtlasSlice | undefined;
    for (const { index, number } of inOrder) {
      while (coming.length > 0 && coming[coming.length - 1].frame <= number) slice = sliceOf(coming.pop()!, data);
      slices[index] = slice;
      const frame = draft.frames[index];
      if (slice?.x === 0 && slice.y === 0 && slice.width === frame.width && slice.height === frame.height) {
        draft.frames[index] = { ...pivotAndBorders(slice), ...frame };
      }
    }
    draft.slices.set(name, slices);
    const first = slices.findIndex(Boolean);
    if (first >= 0 && !draft.frames[first].rotated) draft.addFrame(cutSlice(name, slices[first]!, draft.frames[first]));
  }
}
