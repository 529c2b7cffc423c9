// Frozen: recordings of rules 1 and 2 replay to their hashes only while this does just what it does.
import type { Entity } from '../../core/values/entity.ts';
import { ColliderShape } from '../../features/collisions/colliders.ts';

export const LEFT = 1;
export const RIGHT = 2;
export const UP = 4;
export const DOWN = 8;

/** A surface within about 45 degrees of level is a floor or a ceiling, and any other is a wall. */
const STEEP = 0.7;

/** The side that a unit vector points to. */
export function sideOf(x: number, y: number): number {
  if (Math.abs(y) > STEEP) return y > 0 ? DOWN : UP;
  return x > 0 ? RIGHT : LEFT;
}

/** One `Body` while a tick is solved. They are kept and used again. */
export class MovingBody {
  entity: Entity = 0;
  x = 0;
  y = 0;
  startX = 0;
  startY = 0;
  velocityX = 0;
  velocityY = 0;
  lightness = 1;
  bounce = 0;
  /** The speed below which it does not bounce, so that gravity's pull within a tick cannot keep it hopping. */
  restSpeed = 0;
  /** The overlap that does not count: more than a float's rounding at its place. */
  skin = 0;
  /** The sides on which it touches something solid. */
  touching = 0;
  /** The sides to which it cannot give way, because a wall is there or a row of bodies that ends at one. */
  pinned = 0;
  floor = -1;
  /** Its colliders, whose `x` and `y` are offsets from its own. */
  readonly forms: ColliderShape[] = [];
  formCount = 0;

  addForm(): ColliderShape {
    return (this.forms[this.formCount++] ??= new ColliderShape());
  }

  /** Notes a surface whose normal points at this body. */
  touch(other: Entity, normalX: number, normalY: number): number {
    const side = sideOf(-normalX, -normalY);
    this.touching |= side;
    if (side === DOWN && this.floor < 0) this.floor = other;
    return side;
  }
}
