import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { clamp, lerp, rect, vec2, vec3, type Vec2, type Vec3 } from '../../../src/math/index.ts';

const SEEDED = { seed: 1, numRuns: 100 };
const sevenths = (min: number, max: number) => fc.integer({ min: 7 * min, max: 7 * max }).map((n) => n / 7);
const coordinate = sevenths(-100, 100);
const turn = sevenths(-3, 3);
const plain = { noNullPrototype: true };
const flat = fc.record({ x: coordinate, y: coordinate }, plain).filter((v) => v.x !== 0);
const solid = fc.record({ x: coordinate, y: coordinate, z: coordinate }, plain).filter((v) => v.x !== 0);
const box = fc.record({ x: coordinate, y: coordinate, width: sevenths(0, 200), height: sevenths(0, 200) }, plain);

function expectNear(actual: Vec2 | Vec3, expected: Vec2 | Vec3): void {
  expect(vec3.distance({ z: 0, ...actual }, { z: 0, ...expected })).toBeLessThan(1e-9);
}

function expectAliasSafe<T extends object>(values: fc.Arbitrary<T>, call: (a: T, b: T, out?: T) => T | null): void {
  const property = fc.property(values, values, (a, b) => {
    const expected = call(Object.freeze({ ...a }), Object.freeze({ ...b }));
    for (const which of [0, 1]) {
      const inputs = [{ ...a }, { ...b }];
      const actual = call(inputs[0], inputs[1], inputs[which]);
      expect(actual).toEqual(expected);
      if (actual === null) expect(inputs).toEqual([a, b]);
      else expect(actual).toBe(inputs[which]);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 20 });
}

describe('scalars', () => {
  it('clamps to both ends and passes NaN through', () => {
    expect([-1, 2, 9, NaN].map((value) => clamp(value, 0, 5))).toEqual([0, 2, 5, NaN]);
  });

  it('interpolates to exactly both ends, and beyond them', () => {
    expect([lerp(3, 0.1, 0), lerp(3, 0.1, 1), lerp(2, 4, 0.5), lerp(2, 4, 2)]).toEqual([3, 0.1, 3, 6]);
  });
});

describe('vec2', () => {
  it('does the arithmetic', () => {
    const a = { x: 3, y: 4 };
    const b = { x: -2, y: 16 };
    expect(vec2.add(a, b)).toEqual({ x: 1, y: 20 });
    expect(vec2.subtract(a, b)).toEqual({ x: 5, y: -12 });
    expect(vec2.scale(a, 2)).toEqual({ x: 6, y: 8 });
    expect(vec2.lerp(a, b, 0.25)).toEqual({ x: 1.75, y: 7 });
    expect(vec2.normalize(a)).toEqual({ x: 0.6, y: 0.8 });
    expect([vec2.length(a), vec2.distance(a, b), vec2.dot(a, b), vec2.cross(a, b)]).toEqual([5, 13, 58, 56]);
  });

  it('normalizes vectors whose squares are out of range', () => {
    for (const size of [1e-200, 1e200]) expectNear(vec2.normalize({ x: 3 * size, y: 4 * size }), { x: 0.6, y: 0.8 });
  });

  it('gives zero for the zero vector, whatever the signs of its zeros', () => {
    const zero = { x: -0, y: -0 };
    expect(vec2.normalize(zero)).toEqual({ x: 0, y: 0 });
    expect([vec2.angle(zero), vec2.angleBetween(zero, { x: 1, y: 1 })]).toEqual([0, 0]);
  });

  it('measures headings from +x towards +y', () => {
    expect([vec2.angle({ x: 0, y: 2 }), vec2.angle({ x: -1, y: -0 })]).toEqual([Math.PI / 2, Math.PI]);
  });

  it('rotates by the angle asked for and keeps the length', () => {
    const property = fc.property(flat, turn, (v, radians) => {
      expect(vec2.angleBetween(v, vec2.rotate(v, radians))).toBeCloseTo(radians, 12);
      expect(vec2.length(vec2.rotate(v, radians))).toBeCloseTo(vec2.length(v), 10);
      expectNear(vec2.rotate({ x: vec2.length(v), y: 0 }, vec2.angle(v)), v);
    });
    fc.assert(property, SEEDED);
  });

  it('writes the same result into an input', () => {
    expectAliasSafe(flat, vec2.add);
    expectAliasSafe(flat, vec2.subtract);
    expectAliasSafe(flat, (a, _, out) => vec2.scale(a, 3, out));
    expectAliasSafe(flat, (a, _, out) => vec2.normalize(a, out));
    expectAliasSafe(flat, (a, _, out) => vec2.rotate(a, 1, out));
    expectAliasSafe(flat, (a, b, out) => vec2.lerp(a, b, 0.3, out));
  });
});

describe('vec3', () => {
  it('does the arithmetic', () => {
    const a = { x: 2, y: 3, z: 6 };
    const b = { x: 1, y: -1, z: -2 };
    expect(vec3.add(a, b)).toEqual({ x: 3, y: 2, z: 4 });
    expect(vec3.subtract(a, b)).toEqual({ x: 1, y: 4, z: 8 });
    expect(vec3.scale(a, 2)).toEqual({ x: 4, y: 6, z: 12 });
    expect(vec3.lerp(a, b, 0.25)).toEqual({ x: 1.75, y: 2, z: 4 });
    expect(vec3.normalize(a)).toEqual({ x: 2 / 7, y: 3 / 7, z: 6 / 7 });
    expect(vec3.cross(a, b)).toEqual({ x: 0, y: 10, z: -5 });
    expect([vec3.length(a), vec3.distance(a, b), vec3.dot(a, b)]).toEqual([7, 9, -13]);
  });

  it('treats the zero vector as having no direction', () => {
    const zero = { x: 0, y: 0, z: 0 };
    const v = { x: -1, y: -2, z: -3 };
    expect([vec3.normalize(zero), vec3.angle(zero, v), vec3.rotate(v, zero, 1)]).toEqual([zero, 0, v]);
  });

  it('resolves the angle between nearly parallel vectors', () => {
    expect(vec3.angle({ x: 1, y: 0, z: 0 }, { x: 1, y: 1e-12, z: 0 })).toBe(1e-12);
  });

  it('makes a cross product perpendicular to both factors', () => {
    const property = fc.property(solid, solid, (a, b) => {
      expect(vec3.dot(vec3.cross(a, b), a)).toBeCloseTo(0, 7);
      expect(vec3.dot(vec3.cross(a, b), b)).toBeCloseTo(0, 7);
    });
    fc.assert(property, SEEDED);
  });

  it('rotates about any axis, and about z as vec2 does', () => {
    const property = fc.property(solid, solid, turn, (v, axis, radians) => {
      const turned = vec3.rotate(v, axis, radians);
      expect(vec3.angle(turned, axis)).toBeCloseTo(vec3.angle(v, axis), 12);
      expectNear(vec3.rotate(turned, axis, -radians), v);
      expectNear(vec3.rotate(v, { x: 0, y: 0, z: 5 }, radians), { ...vec2.rotate(v, radians), z: v.z });
    });
    fc.assert(property, SEEDED);
  });

  it('writes the same result into an input', () => {
    expectAliasSafe(solid, vec3.add);
    expectAliasSafe(solid, vec3.subtract);
    expectAliasSafe(solid, vec3.cross);
    expectAliasSafe(solid, (a, _, out) => vec3.scale(a, 3, out));
    expectAliasSafe(solid, (a, _, out) => vec3.normalize(a, out));
    expectAliasSafe(solid, (a, b, out) => vec3.rotate(a, b, 1, out));
    expectAliasSafe(solid, (a, b, out) => vec3.lerp(a, b, 0.3, out));
  });
});

describe('rect', () => {
  const a = { x: 0, y: 10, width: 4, height: 6 };

  it('converts to and from a centre', () => {
    expect(rect.center(a)).toEqual({ x: 2, y: 13 });
    expect(rect.fromCenter({ x: 2, y: 13 }, 4, 6)).toEqual(a);
  });

  it('includes each edge and nothing past it', () => {
    const atX = [-0.1, 0, 4, 4.1].map((x) => rect.containsPoint(a, { x, y: 12 }));
    const atY = [9.9, 10, 16, 16.1].map((y) => rect.containsPoint(a, { x: 1, y }));
    expect(atX).toEqual([false, true, true, false]);
    expect(atY).toEqual([false, true, true, false]);
    expect(rect.containsRect(a, a)).toBe(true);
    for (const change of [{ x: -1 }, { y: 9 }, { width: 5 }, { height: 7 }]) {
      expect(rect.containsRect(a, { ...a, ...change })).toBe(false);
    }
  });

  it('counts touching as overlapping', () => {
    for (const change of [{ x: -4 }, { x: 4 }, { y: 4 }, { y: 16 }]) {
      expect(rect.overlaps(a, { ...a, ...change })).toBe(true);
    }
    for (const change of [{ x: -4.1 }, { x: 4.1 }, { y: 3.9 }, { y: 16.1 }]) {
      expect(rect.overlaps(a, { ...a, ...change })).toBe(false);
    }
    expect(rect.intersection(a, { ...a, x: 4 })).toEqual({ ...a, x: 4, width: 0 });
  });

  it('intersects and unites', () => {
    const b = { x: 1, y: 8, width: 9, height: 4 };
    expect(rect.intersection(a, b)).toEqual({ x: 1, y: 10, width: 3, height: 2 });
    expect(rect.union(a, b)).toEqual({ x: 0, y: 8, width: 10, height: 8 });
  });

  it('keeps the intersection inside both and the union around both, despite rounding', () => {
    const property = fc.property(box, box, (p, q) => {
      const shared = rect.intersection(p, q);
      const inside = shared ? rect.containsRect(p, shared) && rect.containsRect(q, shared) : !rect.overlaps(p, q);
      return inside && rect.containsRect(rect.union(p, q), p) && rect.containsRect(rect.union(p, q), q);
    });
    fc.assert(property, { ...SEEDED, numRuns: 2000 });
  });

  it('writes the same result into an input', () => {
    expectAliasSafe(box, rect.union);
    expectAliasSafe(box, rect.intersection);
    expectAliasSafe(box, (p, q, out) => rect.fromCenter(p, q.height, q.width, out));
  });
});
