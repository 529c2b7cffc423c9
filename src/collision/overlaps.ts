import type { Entity } from '../definitions/entity.ts';
import type { FlatTreeOptions } from '../spatial/flat-tree.ts';
import { hasBit } from '../world/bits.ts';
import type { BoxSet } from './box-set.ts';
import { ColliderIndex } from './collider-index.ts';
import { Form, type Colliders } from './colliders.ts';
import { Probe } from './geometry.ts';
import { EVERYWHERE, type Strip } from './strips.ts';
import { Touches } from './touches.ts';

/** How far an entity is from where it was at the last swap. One that was not there has not travelled. */
export function travelSinceSwap(colliders: Colliders, entity: Entity, axis: number): number {
  if (!hasBit(colliders.wasPlaced, entity)) return 0;
  const travel =
    axis === 0 ? colliders.x[entity] - colliders.wasX[entity] : colliders.y[entity] - colliders.wasY[entity];
  return Number.isFinite(travel) ? travel : 0;
}

/** Finds the colliders that overlap within one strip. */
export class Overlaps {
  readonly index: ColliderIndex;
  readonly #touches = new Touches();
  readonly #probe = new Probe();
  readonly #forms = [new Form(), new Form()];
  #colliders!: Colliders;
  #strip = EVERYWHERE;

  constructor(options?: FlatTreeOptions) {
    this.index = new ColliderIndex(options);
  }

  insert(colliders: Colliders, entities: Uint32Array, strip: Strip): void {
    this.#colliders = colliders;
    this.#strip = strip;
    this.index.refresh(colliders, entities, {
      strip,
      travel: (entity, axis) => travelSinceSwap(colliders, entity, axis),
    });
  }

  /** A sorted list of touches, which the next call overwrites. */
  find(): Float32Array {
    const { moving, still } = this.index;
    this.#touches.clear();
    const pairs = moving.tree.pairs();
    for (let at = 0; at < pairs.length; at += 2) this.#test(moving, pairs[at], moving, pairs[at + 1]);
    const [few, many] = still.count < moving.count ? [still, moving] : [moving, still];
    for (let index = 0, at = 0; index < few.count; index++, at += 4) {
      const found = many.tree.search(few.boxes[at], few.boxes[at + 1], few.boxes[at + 2], few.boxes[at + 3]);
      for (let n = 0; n < found.length; n++) this.#test(few, index, many, found[n]);
    }
    return this.#touches.sorted();
  }

  #test(first: BoxSet, firstIndex: number, second: BoxSet, secondIndex: number): void {
    // A box is in every strip it touches, so only the strip where the overlap starts reports the pair.
    const { axis, from, to } = this.#strip;
    const start = Math.max(first.boxes[4 * firstIndex + axis], second.boxes[4 * secondIndex + axis]);
    if (start < from || start >= to) return;
    // The lower entity is always the one probed, so that a tie falls the same way whichever tree found the pair.
    const flip = +(first.entities[firstIndex] > second.entities[secondIndex]);
    first.load(this.#forms[flip], this.#colliders, firstIndex);
    second.load(this.#forms[1 - flip], this.#colliders, secondIndex);
    const a = this.#forms[0];
    const b = this.#forms[1];
    if (!a.meets(b)) return;
    const probe = a.against(b, this.#probe);
    if (probe.measure() <= 0) this.#touches.add(a.entity, b.entity, 0, probe, -probe.distance);
    else if (this.#passed(a.entity, b.entity)) this.#touches.add(a.entity, b.entity, 0, probe, 0);
  }

  #passed(a: Entity, b: Entity): boolean {
    const moveX = this.#sweep(a, 0) - this.#sweep(b, 0);
    const moveY = this.#sweep(a, 1) - this.#sweep(b, 1);
    this.#probe.x -= moveX;
    this.#probe.y -= moveY;
    return this.#probe.measure() > 0 && this.#probe.cast(moveX, moveY);
  }

  #sweep(entity: Entity, axis: number): number {
    const swept = this.#colliders.continuous[entity] !== 0 && this.#colliders.static[entity] === 0;
    return swept ? travelSinceSwap(this.#colliders, entity, axis) : 0;
  }
}
