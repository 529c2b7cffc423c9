import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import * as math from '../../../src/math/index.ts';
import { inputsFor, type Name } from './inputs.ts';
import { reference, ulpsFrom } from './reference.ts';

const ROUNDS = Number(process.env.MATH_ROUNDS ?? 200);
const BOUNDS: Record<Name, number> = {
  sin: 1,
  cos: 1,
  tan: 1.1,
  asin: 2.5,
  acos: 2.5,
  atan: 1.5,
  atan2: 2,
  exp: 1,
  log: 0.51,
  pow: 1,
  hypot: 1.5,
};
const NAMES = Object.keys(BOUNDS) as Name[];

describe('accuracy', () => {
  it.for(NAMES)('keeps %s within its bound of the true value', { timeout: 0 }, async (name, { annotate }) => {
    let worst = { ulps: 0, args: [0, 0] };
    for (const args of inputsFor(name, ROUNDS)) {
      const ulps = ulpsFrom(math[name](args[0], args[1]), reference[name](args[0], args[1]));
      if (ulps > worst.ulps) worst = { ulps, args };
    }
    await annotate(`${name}: ${worst.ulps.toFixed(3)} ulp`);
    expect(worst.ulps, `${name} at ${worst.args.join(', ')}`).toBeLessThan(BOUNDS[name]);
  });

  it.each(['sin', 'cos', 'tan'] as const)('reduces the hardest arguments of %s', (name) => {
    const nearestToQuarterTurn = Number(6381956970095103n << 797n);
    for (const x of [nearestToQuarterTurn, Number.MAX_VALUE, 1e22, 2e8, 2e8 + 3e-8, Math.PI / 4, Math.PI]) {
      expect(ulpsFrom(math[name](x), reference[name](x))).toBeLessThan(BOUNDS[name]);
      expect(ulpsFrom(math[name](-x), reference[name](-x))).toBeLessThan(BOUNDS[name]);
    }
  });

  it('gives every whole power that a double can hold exactly', () => {
    const wrong: string[] = [];
    for (let base = -100n; base <= 100n; base++) {
      for (let n = 0, power = 1n; n < 60 && BigInt(Number(power)) === power; n++, power *= base) {
        if (math.pow(Number(base), n) !== Number(power)) wrong.push(`${base}^${n}`);
      }
    }
    for (let n = -1074, power = Number.MIN_VALUE; n <= 1023; n++, power *= 2) {
      if (math.pow(2, n) !== power || math.pow(0.5, -n) !== power) wrong.push(`2^${n}`);
    }
    expect(wrong).toEqual([]);
  });

  it('gives exact roots, lengths and angles', () => {
    expect([math.pow(81, 0.25), math.pow(9, 1.5), math.pow(16, -0.5), math.hypot(3, 4)]).toEqual([3, 27, 0.25, 5]);
    expect([math.atan2(3, 3), math.asin(1), math.acos(-1)]).toEqual([Math.PI / 4, Math.PI / 2, Math.PI]);
    expect([math.sin(Math.PI / 2), math.cos(Math.PI), math.exp(1), math.log(Math.E)]).toEqual([1, -1, Math.E, 1]);
  });
});

describe('special values', () => {
  const sizes = [0, Number.MIN_VALUE, 1e-310, 1e-200, 1e-20, 0.5, 1, 1 + Number.EPSILON, 2, 2.5, 3, 709.78, 709.79];
  sizes.push(745.1, 745.2, 1075, Number.MAX_SAFE_INTEGER, 1e20, 1e305, Number.MAX_VALUE, Infinity);
  const values = [NaN, ...sizes, ...sizes.map((size) => -size)];

  it.each(NAMES)('gives for %s what the host gives at the edges of the range', (name) => {
    const wrong: string[] = [];
    for (const a of values) {
      for (const b of math[name].length === 2 ? values : [0]) {
        const actual = math[name](a, b);
        const expected = Math[name](a, b);
        const approximate = Number.isFinite(expected) && expected !== 0 && actual !== 0;
        const close = approximate && Math.abs(actual - expected) <= Math.abs(expected) * 3 * Number.EPSILON;
        if (!close && !Object.is(actual, expected)) wrong.push(`${name}(${a}, ${b}) = ${actual}, not ${expected}`);
      }
    }
    expect(wrong).toEqual([]);
  });
});

describe('determinism', () => {
  // A new digest means that stored recordings no longer replay: it is a breaking change, even if accuracy improves.
  it('gives the pinned bits', () => {
    const results = NAMES.flatMap((name) => inputsFor(name, 1000).map(([a, b]) => math[name](a, b)));
    const { vec2, vec3, rect } = math;
    for (const [x, y] of inputsFor('atan2', 200).filter((_, i) => i % 3 === 0)) {
      const a = { x, y, z: x - y, width: Math.abs(y), height: Math.abs(x) };
      const b = { x: y / 3, y: x / 7, z: 1.1, width: 90.1, height: 70.7 };
      for (const vec of [vec2, vec3]) results.push(vec.dot(a, b), vec.distance(a, b), vec.angle(a, b));
      results.push(vec2.cross(a, b), vec2.angleBetween(a, b));
      const shapes = [vec2.rotate(a, x), vec2.normalize(a), vec3.rotate(a, b, y), vec3.lerp(a, b, 0.3)];
      for (const shape of [...shapes, rect.union(a, b), rect.intersection(a, b) ?? a]) {
        results.push(...Object.values(shape));
      }
    }
    expect(results.some(Number.isNaN)).toBe(false);
    const bytes = Buffer.alloc(8 * results.length);
    results.forEach((result, i) => bytes.writeDoubleLE(result, 8 * i));
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(
      '911a52a39924870acc9573558418378a0a5b5d017ac271d0f23c5c116ece9485',
    );
  });
});
