import type { Entity } from '../../core/values/entity.ts';
import { hasBit } from '../../core/world/bits.ts';
import { FlatTree } from '../../spatial/flat-tree.ts';
import type { BoxIndex } from './box-index.ts';
import { SHAPED, type BoxSet } from './box-set.ts';
import { ColliderIndex } from './collider-index.ts';
import { ColliderShape, type Colliders } from './colliders.ts';
import { Probe } from './geometry.ts';
import { EVERYWHERE, type Strip } from './strips.ts';
import { Touches } from './touches.ts';
import { WallSearch } from './wall-grid.ts';
import type { WantedPairs } from './wanted-pairs.ts';

/** A search for one box costs about as much as finding the pairs of this many. */
const FEW = 8;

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
  readonly walls = new WallSearch();
  readonly #touches = new Touches();
  readonly #probe = new Probe();
  readonly #forms = [new ColliderShape(), new ColliderShape()];
  #colliders!: Colliders;
  #strip = EVERYWHERE;
  #wanted: WantedPairs | undefined;

  constructor(createIndex: () => BoxIndex) {
    this.index = new ColliderIndex(createIndex);
  }

  insert(colliders: Colliders, entities: Uint32Array, strip: Strip): void {
    this.#colliders = colliders;
    this.#strip = strip;
    this.index.refresh(colliders, entities, {
      strip,
      travel: (entity, axis) => travelSinceSwap(colliders, entity, axis),
    });
  }

  /** A sorted list of touches, which the next call overwrites. With `wanted`, other pairs may be left out. */
  find(wanted?: WantedPairs): Float32Array {
    const { moving, still } = this.index;
    this.#touches.clear();
    this.#wanted = wanted;
    const searching = wanted && moving.tree instanceof FlatTree && wanted.fewCount * FEW < moving.count;
    this.#testMoving(searching ? this.#pairsOfFew(wanted) : moving.tree.pairs());
    const [few, many] = still.count < moving.count ? [still, moving] : [moving, still];
    for (let index = 0, at = 0; index < few.count; index++, at += 4) {
      if (this.#wanted?.isAmongAny(few.entities[index]) === false) continue;
      const found = many.tree.search(few.boxes[at], few.boxes[at + 1], few.boxes[at + 2], few.boxes[at + 3]);
      for (let n = 0; n < found.length; n++) this.#test(few, index, many, found[n]);
    }
    if (this.walls.count > 0) this.#testWalls();
    return this.#touches.sorted();
  }

  #testWalls(): void {
    const { moving } = this.index;
    const { boxes, entities, count } = moving;
    const { axis, from, to } = this.#strip;
    const wanted = this.#wanted;
    for (let index = 0, at = 0; index < count; index++, at += 4) {
      // The strip in which a moving box starts reports all its walls.
      if (boxes[at + axis] < from || boxes[at + axis] >= to || wanted?.isAmongAny(entities[index]) === false) continue;
      const found = this.walls.search(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
      for (let n = 0; n < found.length; n++) {
        if (wanted && !wanted.has(entities[index], found[n])) continue;
        const flip = +(entities[index] > found[n]);
        moving.load(this.#forms[flip], this.#colliders, index);
        this.#forms[1 - flip].load(this.#colliders, found[n], 0);
        this.#testForms();
      }
    }
  }

  #pairsOfFew(wanted: WantedPairs): number[] {
    const { boxes, entities, count, tree } = this.index.moving;
    const pairs: number[] = [];
    for (let i = 0, at = 0; i < count; i++, at += 4) {
      if (!wanted.isAmongFew(entities[i])) continue;
      const found = tree.search(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
      for (let n = 0; n < found.length; n++) {
        const j = found[n];
        if (j > i || !wanted.isAmongFew(entities[j])) pairs.push(Math.min(i, j), Math.max(i, j));
      }
    }
    return pairs;
  }

  #testMoving(pairs: ArrayLike<number>): void {
    const wanted = this.#wanted;
    const { moving } = this.index;
    const { boxes, entities, traits } = moving;
    const { layer, mask } = this.#colliders;
    const { axis, from, to } = this.#strip;
    for (let at = 0; at < pairs.length; at += 2) {
      const i = pairs[at] | 0;
      const j = pairs[at + 1] | 0;
      if (wanted && !wanted.has(entities[i], entities[j])) continue;
      const both = traits[i] | traits[j];
      if (both & SHAPED) {
        this.#test(moving, i, moving, j);
        continue;
      }
      const start = Math.max(boxes[4 * i + axis], boxes[4 * j + axis]);
      const a = entities[i];
      const b = entities[j];
      if (start < from || start >= to || (both !== 0 && !(layer[a] & mask[b] && layer[b] & mask[a]))) continue;
      // Two plain boxes are settled from the boxes alone, which spares a cache miss in each of a dozen columns.
      // They were added in ascending order, so `a` is the lower entity.
      const right = boxes[4 * i + 2] - boxes[4 * j];
      const left = boxes[4 * j + 2] - boxes[4 * i];
      const down = boxes[4 * i + 3] - boxes[4 * j + 1];
      const up = boxes[4 * j + 3] - boxes[4 * i + 1];
      const depthX = Math.min(right, left);
      const depthY = Math.min(down, up);
      const sideways = +(depthX < depthY);
      const normalX = sideways * (2 * +(right < left) - 1);
      const normalY = (1 - sideways) * (2 * +(down <= up) - 1);
      this.#touches.push(a, b, 0, normalX, normalY, Math.min(depthX, depthY));
    }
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
    this.#testForms();
  }

  #testForms(): void {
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
