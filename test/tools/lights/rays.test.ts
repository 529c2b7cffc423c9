import fc from 'fast-check';
import { expect, it } from 'vitest';
import { castRays } from '../../../tools/lights/pixi/cast-rays.ts';
import { outlineOf } from '../../../tools/lights/pixi/outline.ts';

const [COUNT, DEPTH, STEP] = [128, 6, 0.02];

interface Solid {
  x: number;
  y: number;
  form: number[];
}

function cast(solids: Solid[], isStatic = true): Float32Array {
  const rays = new Float32Array(4 * COUNT);
  const wall = { entity: 0, layer: 1, isStatic, backX: 0, backY: 0 };
  const outlines = solids.flatMap((solid) => outlineOf({ ...wall, ...solid }));
  castRays(
    rays,
    outlines.map((outline) => ({ outline, x: outline.x, y: outline.y })),
    DEPTH,
  );
  return rays;
}

/** By counting the edges that a line to the right crosses, which shares nothing with the clipping under test. */
function contains({ x: ownX, y: ownY, form }: Solid, worldX: number, worldY: number): boolean {
  const [x, y] = [worldX - ownX, worldY - ownY];
  if (form.length === 1) return x * x + y * y < form[0] ** 2;
  if (form.length === 2) return Math.abs(x) < form[0] && Math.abs(y) < form[1];
  let inside = false;
  for (let at = 0, last = form.length - 2; at < form.length; last = at, at += 2) {
    const [ax, ay, bx, by] = [form[at], form[at + 1], form[last], form[last + 1]];
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
  }
  return inside;
}

const [place, size] = [fc.integer({ min: -30, max: 30 }), fc.integer({ min: 2, max: 12 })];
const triangle = fc.tuple(size, size, fc.constantFrom(1, -1)).map(([a, b, flip]) => [0, 0, a * flip, 0, 0, b]);
const solid = fc.record({ x: place, y: place, form: fc.oneof(fc.tuple(size), fc.tuple(size, size), triangle) });

it('meets and leaves walls where a walk along each ray does', () => {
  let hits = 0;
  const property = fc.property(fc.array(solid, { minLength: 1, maxLength: 8 }), (solids) => {
    const rays = cast(solids);
    for (let ray = 0; ray < COUNT; ray += 3) {
      const angle = ((ray + 0.5) * 2 * Math.PI) / COUNT;
      const solidAt = (way: number) =>
        solids.some((each) => contains(each, way * Math.cos(angle), way * Math.sin(angle)));
      const [enter, fade, leave] = rays.subarray(4 * ray);
      for (let way = 0.1; way < Math.min(enter - STEP, 60); way += 0.25) if (solidAt(way)) return false;
      if (enter > 60) continue;
      hits++;
      for (let way = enter + STEP; way < leave - STEP; way += 0.25)
        if (!solidAt(way) && !solidAt(way + 0.06)) return false;
      if (leave < enter + fade && solidAt(leave + STEP)) return false;
    }
    return true;
  });
  fc.assert(property, { seed: 17, numRuns: 60 });
  expect(hits).toBeGreaterThan(500);
});

it('is dark in rock, shines from a face or a corner, and passes a moving body that holds it', () => {
  const open = (rays: Float32Array) => rays.filter((way, at) => at % 4 === 0 && way > 1000).length / COUNT;
  const box = (x: number, y: number) => [{ x, y, form: [8, 8] }];
  expect([box(0, 0), box(8, 0), box(8, 8)].map((walls) => open(cast(walls)))).toEqual([0, 0.5, 0.75]);
  expect(open(cast(box(0, 0), false))).toBe(1);
  expect(open(cast([{ x: 5, y: 0, form: [0, 0] }]))).toBe(1);
});
