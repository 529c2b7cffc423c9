import type { View } from '../../../src/core/definitions/view.ts';
import { finite, viewportOf, viewportsOf } from '../../../src/features/cameras/viewports.ts';
import { IN_WORLD, startOf } from '../../../src/features/drawing/columns.ts';
import type { CameraMove } from '../../../src/features/drawing/draw-list.ts';
import type { Assets } from '../assets/assets.ts';
import type { ListRows } from '../list/open-list.ts';

/** Covers the rounding of a viewport, and of pixel art, to device pixels. */
const MARGIN = 1.1;
const CACHED_IMAGES = 1024;

/** Short calls are compiled sooner, and better, than one long loop. */
const SLICE = 2048;

/** A part of the world. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  /** Multiplies each reach. Items are culled by bounds that are upright in the picture, whose corners may turn into view. */
  readonly slack: number;
}

/** For each viewport, all that it shows on the way to this tick. */
export function boxesInView(cameras: readonly CameraMove[], view: View): Box[] {
  const nows = cameras.map(({ now }) => now);
  return viewportsOf(nows, view).map((now) => {
    const move = cameras.find((camera) => camera.now.entity === now.camera);
    const past = move ? viewportOf(move.past, view) : now;
    const shake = Math.abs(finite(move?.shake, 0));
    let [across, down] = [now.width, now.height].map((length) => (length / 2 + shake) * MARGIN);
    const turned = now.rotation !== 0 || past.rotation !== 0;
    if (turned) across = down = Math.hypot(across, down);
    // A zoom that changes its sign passes through 0, where all of the world is in view.
    const zoom = now.zoom * past.zoom > 0 ? Math.min(Math.abs(now.zoom), Math.abs(past.zoom)) : 0;
    return {
      left: Math.min(now.x, past.x) - across / zoom,
      top: Math.min(now.y, past.y) - down / zoom,
      right: Math.max(now.x, past.x) + across / zoom,
      bottom: Math.max(now.y, past.y) + down / zoom,
      slack: turned ? Math.SQRT2 : 1,
    };
  });
}

/** The `reach` of some images, each at the index of its id's low bits. All start as the image 0, which has none. */
interface Reaches {
  readonly ids: Int32Array;
  readonly values: Float64Array;
}

/** Marks the rows that may touch the box. It stops early at one whose image is not in `reaches`, and gives that row. */
function markNear(
  sprites: ListRows['sprites'],
  box: Box,
  reaches: Reaches,
  near: Uint8Array,
  row: number,
  end: number,
): number {
  const { now, look } = sprites;
  const { floats, words } = sprites.whole;
  const { ids, values } = reaches;
  const { slack } = box;
  const middleX = (box.left + box.right) / 2;
  const middleY = (box.top + box.bottom) / 2;
  const halfX = box.right - middleX;
  const halfY = box.bottom - middleY;
  const x = startOf(now.x);
  const y = startOf(now.y);
  const scaleX = startOf(now.scaleX);
  const scaleY = startOf(now.scaleY);
  const toPast = (startOf(sprites.past.x) - x) | 0;
  const image = startOf(look.image);
  const anchorX = startOf(look.anchorX);
  const anchorY = startOf(look.anchorY);
  for (; row < end; row = (row + 1) | 0) {
    const id = words[(image + row) | 0];
    if (ids[id & (CACHED_IMAGES - 1)] !== id) break;
    const past = (row + toPast) | 0;
    const wide = floats[(scaleX + row) | 0];
    const tall = floats[(scaleY + row) | 0];
    // No smaller than any scale on the way, and without a branch.
    const scale =
      Math.abs(wide) +
      Math.abs(Math.abs(tall) - Math.abs(wide)) +
      Math.abs(floats[(scaleX + past) | 0] - wide) +
      Math.abs(floats[(scaleY + past) | 0] - tall);
    const offCenter = Math.abs(floats[(anchorX + row) | 0] - 0.5) + Math.abs(floats[(anchorY + row) | 0] - 0.5);
    const reach = values[id & (CACHED_IMAGES - 1)] * scale * slack * (1 + 2 * offCenter);
    const across = floats[(x + row) | 0];
    const down = floats[(y + row) | 0];
    const beside = Math.abs(across - middleX) - Math.abs(floats[(x + past) | 0] - across) - halfX;
    const beyond = Math.abs(down - middleY) - Math.abs(floats[(y + past) | 0] - down) - halfY;
    // NaN, as from a past that is not finite, counts as near.
    near[row] |= 1 ^ (+(beside > reach) | +(beyond > reach));
  }
  return row;
}

function listMarked(spaces: Uint8Array, near: Uint8Array, into: Uint32Array): Uint32Array {
  let count = 0;
  for (let row = 0; row < spaces.length; row++) {
    into[count] = row;
    // A hole never counts, and only a sprite in the world needs the mark to. A branch could not be predicted.
    count += (IN_WORLD - spaces[row] - near[row]) >>> 31;
  }
  return into.subarray(0, count);
}

/** Lists, ascending, the sprites that may touch a box in any frame on the way to this tick, and all that are `OnScreen`. */
export function listNear(
  sprites: ListRows['sprites'],
  boxes: readonly Box[],
  assets: Assets,
  into: Uint32Array,
): Uint32Array {
  const { space, look } = sprites;
  const reaches = { ids: new Int32Array(CACHED_IMAGES), values: new Float64Array(CACHED_IMAGES) };
  const near = new Uint8Array(space.length);
  for (const box of boxes) {
    for (let row = 0; row < space.length;) {
      const id = look.image[row];
      reaches.ids[id % CACHED_IMAGES] = id;
      // An image that is not loaded is reported by whoever draws it.
      reaches.values[id % CACHED_IMAGES] = assets.peek(id)?.reach ?? (id === 0 ? 0 : Infinity);
      row = markNear(sprites, box, reaches, near, row, Math.min(row + SLICE, space.length));
    }
  }
  return listMarked(space, near, into);
}
