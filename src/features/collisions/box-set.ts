import { GameError } from '../../errors/errors.ts';
import type { BoxIndex } from './box-index.ts';
import type { Colliders, ColliderShape } from './colliders.ts';

/** The largest coordinate whose box still fits a 32-bit float. */
export const MAX_COORDINATE = 1e38;

// A collider with none of these traits is just its box, and meets any other like it.
export const SHAPED = 1;
export const LAYERED = 2;
/** Its entry in `parts` is set. */
const NUMBERED = 4;

export function checkShape(form: ColliderShape): ColliderShape {
  const { entity, x, y, halfWidth, halfHeight, radius } = form;
  const finite = Math.abs(x) + Math.abs(y) + halfWidth + halfHeight + radius <= MAX_COORDINATE;
  if (finite && halfWidth >= 0 && halfHeight >= 0 && radius >= 0) return form;
  const size = radius === 0 ? `of ${2 * halfWidth} by ${2 * halfHeight}` : `of radius ${radius}`;
  throw new GameError(
    `Entity ${entity} has a collider ${size} at ${x}, ${y}.\n` +
      'Keep its position finite, and its size finite and not negative. NaN often comes from dividing by zero.',
  );
}

/** Bounding boxes, each with the collider it stands for, and a tree over them. */
export class BoxSet<Index extends BoxIndex = BoxIndex> {
  boxes = new Float32Array(4 * 64);
  entities = new Int32Array(64);
  parts = new Uint32Array(64);
  traits = new Uint8Array(64);
  count = 0;
  readonly tree: Index;

  constructor(tree: Index) {
    this.tree = tree;
  }

  /** Takes a collider's entity and part, and gives the place in `boxes` for its box. */
  claim(entity: number, part: number): number {
    this.reserve(this.count + 1);
    this.traits[this.count] = SHAPED | LAYERED | NUMBERED;
    this.entities[this.count] = entity;
    this.parts[this.count] = part;
    return 4 * this.count++;
  }

  /** Adds the box that a form covers on its way from `backX, backY` off its place. */
  add(
    { entity, x, y, halfWidth, halfHeight, radius }: ColliderShape,
    part: number,
    backX: number,
    backY: number,
  ): void {
    const at = this.claim(entity, part);
    this.boxes[at] = x - halfWidth - radius + Math.min(backX, 0);
    this.boxes[at + 1] = y - halfHeight - radius + Math.min(backY, 0);
    this.boxes[at + 2] = x + halfWidth + radius + Math.max(backX, 0);
    this.boxes[at + 3] = y + halfHeight + radius + Math.max(backY, 0);
  }

  index(): void {
    this.tree.build(this.boxes, this.count);
  }

  load(form: ColliderShape, colliders: Colliders, index: number): ColliderShape {
    return form.load(colliders, this.entities[index], this.traits[index] & NUMBERED ? this.parts[index] : 0);
  }

  /** If the other set has the same boxes, so that this tree serves it too, takes over whose they are. */
  takeOwnersIfSame({ boxes, entities, parts, count }: BoxSet): boolean {
    if (count !== this.count) return false;
    const own = this.boxes;
    for (let at = 0; at < 4 * count; at++) if (own[at] !== boxes[at]) return false;
    this.entities.set(entities.subarray(0, count));
    this.parts.set(parts.subarray(0, count));
    return true;
  }

  reserve(count: number): void {
    const { boxes, entities, parts, traits } = this;
    if (count <= entities.length) return;
    const capacity = Math.ceil(count * 1.25);
    (this.boxes = new Float32Array(4 * capacity)).set(boxes);
    (this.entities = new Int32Array(capacity)).set(entities);
    (this.parts = new Uint32Array(capacity)).set(parts);
    (this.traits = new Uint8Array(capacity)).set(traits);
  }
}
