import type { Entity } from '../definitions/entity.ts';
import type { FlatTreeOptions } from '../spatial/flat-tree.ts';
import { BoxSet, MAX_COORDINATE, checkForm, refuseForm } from './box-set.ts';
import { Form, partsOf, type Colliders } from './colliders.ts';
import { EVERYWHERE, type Strip } from './strips.ts';

/** How far an entity has come in this tick, along an axis: 0 for x, 1 for y. */
export type Travel = (entity: Entity, axis: number) => number;

export interface Gathering {
  /** Moving colliders outside it are left out. Static ones never are, so that a strip may shift for free. */
  readonly strip?: Strip;
  /** Stretches the boxes of `continuous` colliders, or with `solidOnly` of all that are not static, over their way. */
  readonly travel?: Travel;
  readonly solidOnly?: boolean;
}

/** Colliders in two trees: one built every time, and one for the static ones, built only when they change. */
export class ColliderIndex {
  readonly moving: BoxSet;
  still: BoxSet;
  /** How often the static colliders have been indexed. */
  stillBuilds = 0;
  #nextStill: BoxSet;
  readonly #form = new Form();

  constructor(options?: FlatTreeOptions) {
    this.moving = new BoxSet(options);
    this.still = new BoxSet(options);
    this.#nextStill = new BoxSet(options);
    this.still.index();
  }

  refresh(colliders: Colliders, entities: Uint32Array, gathering: Gathering = {}): void {
    this.moving.count = this.#nextStill.count = 0;
    this.#gather(colliders, entities, gathering);
    this.moving.index();
    // Comparing is what makes the kept tree a mere cache: a worker that has just started gets the same one.
    const next = this.#nextStill;
    if (next.hasBoxesOf(this.still)) {
      this.still.entities.set(next.entities.subarray(0, next.count));
      this.still.parts.set(next.parts.subarray(0, next.count));
      return;
    }
    [this.still, this.#nextStill] = [next, this.still];
    this.still.index();
    this.stillBuilds++;
  }

  #gather(colliders: Colliders, entities: Uint32Array, gathering: Gathering): void {
    const { x, y, width, height, radius, offsetX, offsetY, solid, continuous, extras, static: isStatic } = colliders;
    const { axis, from, to } = gathering.strip ?? EVERYWHERE;
    const solidOnly = gathering.solidOnly === true;
    const hasExtras = extras !== undefined && extras.size > 0;
    for (let index = 0; index < entities.length; index++) {
      const e = entities[index];
      const several = hasExtras && extras.has(e);
      if (solidOnly && !several && solid[e] === 0) continue;
      if (several || (isStatic[e] === 0 && (solidOnly || continuous[e] !== 0))) {
        this.#gatherParts(colliders, e, gathering);
        continue;
      }
      const round = radius[e];
      const halfWidth = round > 0 ? round : width[e] / 2;
      const halfHeight = round > 0 ? round : height[e] / 2;
      const centreX = x[e] + offsetX[e];
      const centreY = y[e] + offsetY[e];
      const reach = Math.abs(centreX) + Math.abs(centreY) + halfWidth + halfHeight;
      if (!(reach <= MAX_COORDINATE && halfWidth >= 0 && halfHeight >= 0 && round >= 0)) {
        refuseForm(this.#form.load(colliders, e, 0));
      }
      // The box is always written and then taken back if outside, since half of them are and a branch would guess wrong.
      const set = isStatic[e] === 0 ? this.moving : this.#nextStill;
      const at = set.claim(e, 0);
      const { boxes } = set;
      boxes[at] = centreX - halfWidth;
      boxes[at + 1] = centreY - halfHeight;
      boxes[at + 2] = centreX + halfWidth;
      boxes[at + 3] = centreY + halfHeight;
      set.count -= (+(boxes[at + axis] >= to) | +(boxes[at + axis + 2] < from)) & +(isStatic[e] === 0);
    }
  }

  #gatherParts(colliders: Colliders, entity: Entity, { strip = EVERYWHERE, travel, solidOnly }: Gathering): void {
    const moves = colliders.static[entity] === 0;
    const stretch = moves && (solidOnly || colliders.continuous[entity] !== 0) ? travel : undefined;
    const set = moves ? this.moving : this.#nextStill;
    for (let part = 0, parts = partsOf(colliders, entity); part < parts; part++) {
      const form = checkForm(this.#form.load(colliders, entity, part));
      if (solidOnly && !form.solid) continue;
      set.add(form, part, -(stretch?.(entity, 0) ?? 0), -(stretch?.(entity, 1) ?? 0));
      const at = 4 * (set.count - 1) + strip.axis;
      if (moves && (set.boxes[at] >= strip.to || set.boxes[at + 2] < strip.from)) set.count--;
    }
  }
}
