import fc from 'fast-check';
import { Collider, ExtraColliders, Transform, type SetupContext } from 'stagecue';

// Whole numbers, so that shapes often touch exactly, and so that floats hold everything without rounding.
const size = fc.oneof(fc.nat(6), fc.nat(6), fc.nat(60)).map((half) => 2 * half);
const offset = fc.integer({ min: -8, max: 8 });
const form = fc.record({
  width: size,
  height: size,
  radius: fc.oneof(fc.constant(0), fc.nat(12)),
  offsetX: offset,
  offsetY: offset,
  layer: fc.constantFrom(1, 1, 2, 0x80000000),
  mask: fc.constantFrom(0xffffffff, 0xffffffff, 1, 0x80000002),
});
export const coordinate = fc.integer({ min: -40, max: 40 });
export const things = fc.array(
  fc.record({
    x: coordinate,
    y: coordinate,
    static: fc.boolean(),
    forms: fc.array(form, { minLength: 1, maxLength: 3 }),
  }),
  { maxLength: 25, size: 'max' },
);

export type Thing = (typeof things extends fc.Arbitrary<infer T> ? T : never)[number];
export interface Placed {
  left: number;
  right: number;
  top: number;
  bottom: number;
  radius: number;
}

export function spawnThings({ spawn }: SetupContext, list: Thing[]) {
  for (const {
    x,
    y,
    forms: [first, ...rest],
    static: still,
  } of list) {
    spawn(
      Transform({ x, y }),
      Collider({ ...first, static: still }),
      ...(rest.length > 0 ? [ExtraColliders({ list: rest })] : []),
    );
  }
}

/** Each of a thing's colliders as a core rectangle, which for a circle is a point, and a radius round it. */
export function placed({ x, y, forms }: Thing) {
  return forms.map(({ width, height, radius, offsetX, offsetY, layer, mask }) => {
    const [halfX, halfY] = radius > 0 ? [0, 0] : [width / 2, height / 2];
    const [atX, atY] = [x + offsetX, y + offsetY];
    return { left: atX - halfX, right: atX + halfX, top: atY - halfY, bottom: atY + halfY, radius, layer, mask };
  });
}

export const point = (x: number, y: number, radius = 0): Placed => ({ left: x, right: x, top: y, bottom: y, radius });

/** At most 0 for two that overlap or touch. */
export function gap(a: Placed, b: Placed) {
  const x = Math.max(0, a.left - b.right, b.left - a.right);
  const y = Math.max(0, a.top - b.bottom, b.top - a.bottom);
  return Math.sqrt(x * x + y * y) - a.radius - b.radius;
}
