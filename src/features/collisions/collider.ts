import { builtIn, reserved } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { bool, f32, u32 } from '../../core/definitions/field.ts';
import type { Vec2 } from '../../math/types.ts';

/**
 * A box centred on the `Transform`, or a circle if it has a `radius`. It does not turn or scale with the `Transform`.
 * Two colliders meet only if each one's `mask` has a bit of the other's `layer`.
 */
export const Collider = reserved(
  component('Collider', {
    width: f32(),
    height: f32(),
    radius: f32(),
    offsetX: f32(),
    offsetY: f32(),
    layer: u32(1),
    mask: u32(0xffffffff),
    /** Blocks every `Body`. Otherwise it only reports overlaps. */
    solid: bool(),
    /** Blocks only what lands on it from above. */
    oneWay: bool(),
    /** It rarely or never moves: it is indexed again only when it does, and has no contact with other static ones. */
    static: bool(),
    /** Also touches whatever it passed on its way since the last tick. */
    continuous: bool(),
  }),
);

/** One more collider. `layer`, `mask`, `solid` and `oneWay` default to those of the entity's `Collider`. */
export interface ExtraCollider {
  width?: number;
  height?: number;
  radius?: number;
  offsetX?: number;
  offsetY?: number;
  layer?: number;
  mask?: number;
  solid?: boolean;
  oneWay?: boolean;
}

/** More colliders for an entity that has a `Collider`. Together they make one contact with each other entity. */
export const ExtraColliders = reserved(component('ExtraColliders', { list: data<ExtraCollider[]>([]) }));

/**
 * Makes the entity's `Collider` a convex polygon, in place of a box or a circle. The corners go round it either way,
 * from the `Transform` and the collider's offset. A face that is not too steep is a slope that a `Body` walks on.
 */
export const PolygonCollider = builtIn(component('PolygonCollider', { points: data<Vec2[]>([]) }));
