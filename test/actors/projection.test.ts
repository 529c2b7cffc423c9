import fc from 'fast-check';
import { expect, it } from 'vitest';
import { unproject, type Corners } from '../../actors/hosts/browser/input/projection.ts';

type Project = (x: number, y: number) => { x: number; y: number };

const cornersOf = (project: Project): Corners => [project(0, 0), project(1, 0), project(1, 1), project(0, 1)];
const between = (min: number, max: number) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);

it('undoes any projection, inside the box and outside it, and tells how much it magnifies there', () => {
  const [size, tilt, place] = [between(-500, 500), between(-0.2, 0.2), between(-1, 2)];
  const numbers = fc.tuple(size, size, size, size, size, size, tilt, tilt, place, place);
  const property = fc.property(numbers, ([a, b, c, d, left, top, g, h, x, y]) => {
    fc.pre(Math.abs(a * d - b * c) > 1000);
    const project: Project = (x, y) => {
      const w = 1 + g * x + h * y;
      return { x: left + (a * x + b * y) / w, y: top + (c * x + d * y) / w };
    };
    const [at, right, down] = [project(x, y), project(x + 1e-5, y), project(x, y + 1e-5)];
    const area = Math.abs((right.x - at.x) * (down.y - at.y) - (right.y - at.y) * (down.x - at.x)) * 1e10;
    const found = unproject(cornersOf(project), at)!;
    expect([found.x, found.y, found.area / area]).toEqual([
      expect.closeTo(x, 6),
      expect.closeTo(y, 6),
      expect.closeTo(1, 2),
    ]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('takes a point beyond the horizon for one that is far that way', () => {
  const floor: Project = (x, y) => ({ x: (100 * x) / (1 + y), y: (100 * y) / (1 + y) });
  expect(unproject(cornersOf(floor), { x: 0, y: 150 })?.y).toBeGreaterThan(100);
});

it('finds no place in a box that is hidden or seen edge on', () => {
  const flat: Project[] = [() => ({ x: 0, y: 0 }), (x, y) => ({ x: x + y, y: 0 })];
  expect(flat.map((project) => unproject(cornersOf(project), { x: 1, y: 1 }))).toEqual([undefined, undefined]);
});
