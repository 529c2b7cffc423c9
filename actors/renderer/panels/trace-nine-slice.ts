import type { Rect } from '../../../src/formats/maps/map-types.ts';
import type { Assets } from '../assets/assets.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Matrix } from '../projection/matrix.ts';
import type { Projection } from '../projection/projection.ts';
import { anchoredBox, axesAt, snapAlong, snapBox, touchesView } from '../projection/row-axes.ts';
import type { Sheet } from '../sheets/frames.ts';
import { texelsOf } from './frame-texels.ts';

/** Beyond this many along an axis, the copies are stretched. */
const MOST_COPIES = 256;
/** Edges go to eighths of a pixel, where floats are exact, so that two slices that share one leave no crack. */
const FINE_STEPS = 8;

/** Takes a rectangle of a sheet, and the matrix from its middle to the viewport. */
export type SliceSink = (matrix: Matrix, sheet: Sheet, source: Rect) => void;

/** A column or a row of slices: the frame's texels `from` and `to` land on the entity's `start` and `end`. */
type Band = readonly [from: number, to: number, start: number, end: number];

/** Two opposite borders, in whole texels that fit in `size`. */
function fitBorders(own: number[], stated: (number | undefined)[], size: number, scale: number): number[] {
  const [near, far] = own.map((border, side) => {
    const given = border >= 0 ? border : stated[side];
    return given === undefined ? Math.floor(size / 3) : Math.min(size, Math.round(given * scale));
  });
  const kept = near + far > size ? Math.round((near * size) / (near + far)) : near;
  return [kept, Math.min(far, size - kept)];
}

/** `texel` is the length of one in a border. */
function bandsOf(
  size: number,
  [near, far]: number[],
  start: number,
  end: number,
  texel: number,
  repeat: number,
): Band[] {
  // Borders that meet leave no middle, so the texel where they do stands in for it.
  const from = Math.min(near, size - 1);
  const to = Math.max(size - far, from + 1);
  const first = start + near * texel;
  const length = end - far * texel - first;
  const copies = repeat ? Math.max(1, Math.min(MOST_COPIES, Math.round(length / ((to - from) * texel)))) : 1;
  const edge = (copy: number): number => first + (length * copy) / copies;
  const middle = Array.from({ length: copies }, (_, copy): Band => [from, to, edge(copy), edge(copy + 1)]);
  return [[0, near, start, first], ...middle, [size - far, size, edge(copies), end]];
}

/** The parts of bands that have pixels, with their texels counted from `first`, and their ends snapped. */
function trimBands(bands: Band[], first: number, count: number, snap: (place: number) => number): Band[] {
  return bands.flatMap(([from, to, start, end]): Band[] => {
    const [low, high] = [Math.max(from, first), Math.min(to, first + count)];
    const placeOf = (texel: number): number =>
      snap(texel === to ? end : start + ((end - start) * (texel - from)) / (to - from));
    const band = [low - first, high - first, placeOf(low), placeOf(high)] as const;
    return high > low && band[3] > band[2] ? [band] : [];
  });
}

/** Hands on each slice of a row that is in the viewport. */
export function traceNineSlice(
  projection: Projection,
  slices: ListRows['nineSlices'],
  row: number,
  assets: Assets,
  sink: SliceSink,
): void {
  const { look } = slices;
  const { surface } = projection;
  const frame = assets.frames(look.image[row])?.pick(look.frame[row], 0, 0, 0);
  const axes = axesAt(projection, slices, row);
  const exact = anchoredBox(look, row);
  const texels = frame && look.alpha[row] > 0 && touchesView(axes, exact, surface) && texelsOf(frame);
  if (!texels) return;
  const { sheet, source, rotated, borders } = frame;
  const { scale, width, height, trimmed } = texels;
  const box = snapBox(axes, exact, surface);
  const sides = fitBorders([look.left[row], look.right[row]], [borders?.left, borders?.right], width, scale);
  const ends = fitBorders([look.top[row], look.bottom[row]], [borders?.top, borders?.bottom], height, scale);
  // Borders that are too large for the size all shrink alike, which keeps the corners' shape.
  const texel = Math.min(
    1 / scale,
    (box.right - box.left) / (sides[0] + sides[1]),
    (box.bottom - box.top) / (ends[0] + ends[1]),
  );
  const steps = surface.snap ? 1 : FINE_STEPS;
  const across = bandsOf(width, sides, box.left, box.right, texel, look.repeatX[row]);
  const down = bandsOf(height, ends, box.top, box.bottom, texel, look.repeatY[row]);
  const columns = trimBands(across, trimmed.x, trimmed.width, (x) => snapAlong(axes, 'x', x, steps));
  const { a, b, c, d } = axes;
  for (const [v, endV, top, bottom] of trimBands(down, trimmed.y, trimmed.height, (y) =>
    snapAlong(axes, 'y', y, steps),
  )) {
    for (const [u, endU, left, right] of columns) {
      if (!touchesView(axes, { left, top, right, bottom }, surface)) continue;
      const [x, y] = [(left + right) / 2, (top + bottom) / 2];
      const [e, f] = [axes.e + a * x + c * y, axes.f + b * x + d * y];
      const [wide, tall] = [(right - left) / (endU - u), (bottom - top) / (endV - v)];
      if (rotated) {
        const part = { x: source.x + source.width - endV, y: source.y + u, width: endV - v, height: endU - u };
        sink({ a: -c * tall, b: -d * tall, c: a * wide, d: b * wide, e, f }, sheet, part);
      } else {
        const part = { x: source.x + u, y: source.y + v, width: endU - u, height: endV - v };
        sink({ a: a * wide, b: b * wide, c: c * tall, d: d * tall, e, f }, sheet, part);
      }
    }
  }
}
