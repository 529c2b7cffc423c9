import { makeBoxes, seededRandom } from './box-sets.ts';

const FLOAT_MAX = 3.4028234e38;
const DENORMAL = 1.4e-45;

type Place = (index: number, count: number, random: () => number) => readonly number[];

const small: Place = (_, count, random) => {
  const side = 32 * Math.sqrt(count);
  return [random() * side, random() * side, 4 + 12 * random(), 4 + 12 * random()];
};

const places = {
  'boxes on split lines': (i, n) => {
    const side = Math.ceil(Math.sqrt(n));
    return [16 * (i % side), 16 * Math.floor(i / side), 16, 16];
  },
  'boxes of no size': (_, n, r) => [Math.floor(r() * Math.sqrt(n)), Math.floor(r() * Math.sqrt(n)), 0, 0],
  'one box covering all': (i, n, r) => (i === 7 ? [-1e30, -1e30, 2e30, 2e30] : small(i, n, r)),
  'fifty boxes covering all': (i, n, r) => (i < 50 ? [-i, -i, 1e5, 1e5] : small(i, n, r)),
  'long flat boxes': (i, _, r) => [r() * 100, 2 * i, 1e6, 1],
  'long tall boxes': (i, _, r) => [2 * i, r() * 100, 1, 1e6],
  'long boxes among small ones': (i, n, r) => (i % 2 ? [0, r() * n * 16, 1e6, 1] : [r() * 1e6, r() * n * 16, 8, 8]),
  'long boxes in nested corners': (i, n) => (i % 2 ? [i, i, n - i, 0] : [i, i, 0, n - i]),
  'long boxes in nested far corners': (i) => (i % 2 ? [0, i, i, 0] : [i, 0, 0, i]),
  'sizes differing a hundredfold': (i, n, r) => {
    const [x, y, width, height] = small(i, n, r);
    return i % 50 ? [x, y, width, height] : [x, y, 100 * width, 100 * height];
  },
  'a pile among small boxes': (i, n, r) => (i < 1100 && i < n / 2 ? [r(), r(), 9, 9] : small(i, n, r)),
  'tight clumps far apart': (i, n, r) => {
    const clump = i % Math.ceil(n / 100);
    return [1e4 * (clump % 32) + 10 * r(), 1e4 * (clump >> 5) + 10 * r(), 0.5, 0.5];
  },
  'a far outlier': (i, n, r) => (i === 0 ? [1e23, -1e23, 0, 0] : small(i, n, r)),
  'a far outlier and a box covering all': (i, n, r) =>
    i === 0 ? [-1e30, -1e30, 2e30, 2e30] : i === 1 ? [1e23, 1e23, 0, 0] : small(i, n, r),
  'coordinates of 1e23': (i, n, r) => small(i, n, r).map((value, side) => value * 1e17 + (side < 2 ? 1e23 : 0)),
  'coordinates near the largest float': (i, n, r) => {
    if (i === 3) return [-FLOAT_MAX, -FLOAT_MAX, 2 * FLOAT_MAX, 2 * FLOAT_MAX];
    const size = FLOAT_MAX / (2 + Math.sqrt(n));
    return [(2 * FLOAT_MAX - size) * r() - FLOAT_MAX, (2 * FLOAT_MAX - size) * r() - FLOAT_MAX, size, size];
  },
  denormals: (i, n, r) => small(i, n, r).map((value) => value * DENORMAL),
  'every magnitude at once': (_, __, r) => [Math.pow(10, 76 * r() - 38), Math.pow(10, 76 * r() - 38), 0, 0],
  'a diagonal': (i) => [i, i, 1, 1],
} satisfies Record<string, Place>;

/** Layouts that defeat a plain quadtree, yet have a number of pairs in proportion to `count`. */
export const hardSets: [name: string, make: (count: number) => Float32Array][] = Object.entries(places).map(
  ([name, place]: [string, Place]) => [
    name,
    (count) => {
      const random = seededRandom(5);
      return makeBoxes(count, (index) => place(index, count, random));
    },
  ],
);
