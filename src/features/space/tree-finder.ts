import { FlatTree } from '../../spatial/flat-tree.ts';
import type { BoxSet } from '../collisions/box-set.ts';
import { ColliderIndex } from '../collisions/collider-index.ts';
import { ColliderShape, type Colliders } from '../collisions/colliders.ts';
import type { Finder, Question } from './question.ts';

/** A ray is searched in pieces, since the box around a long slanted one holds mostly what it misses. */
const RAY_PIECES = 32;
const SHORTEST_PIECE = 64;

type Purpose = 'area' | 'nearest' | 'ray';

/**
 * For an updater that changes colliders while it asks. Candidates come from a tree of its own, built at the run's first
 * question, and each is tested as it is by now. Which boxes are searched therefore shows in the answers, and so in recordings.
 */
export class TreeFinder implements Finder {
  mayRepeat = false;
  readonly #question: Question;
  readonly #source: () => { colliders: Colliders; entities: Uint32Array };
  readonly #index = new ColliderIndex(() => new FlatTree());
  readonly #form = new ColliderShape();
  /** The centre of the box to search, and its half sizes. */
  readonly #area = new Float64Array(4);
  #colliders: Colliders | undefined;

  constructor(question: Question, source: () => { colliders: Colliders; entities: Uint32Array }) {
    this.#question = question;
    this.#source = source;
  }

  renew(): void {
    this.#colliders = undefined;
  }

  findInArea(): void {
    const { x, y, halfWidth, halfHeight, radius } = this.#question.asked;
    this.#aim(x, y, halfWidth + radius, halfHeight + radius);
    this.#visit('area');
  }

  findNearest(): void {
    const { asked, nearest } = this.#question;
    for (let reach = 32; ; reach *= 4) {
      this.#aim(asked.x, asked.y, Math.min(reach, nearest.limit), Math.min(reach, nearest.limit));
      const seen = this.#visit('nearest');
      if (nearest.limit <= reach || seen === this.#index.moving.count + this.#index.still.count) return;
    }
  }

  findOnRay(): void {
    const question = this.#question;
    const { asked, moveX, moveY } = question;
    const length = Math.sqrt(moveX * moveX + moveY * moveY);
    const pieces = Math.max(1, Math.min(RAY_PIECES, Math.floor(length / SHORTEST_PIECE)));
    question.forgetHit();
    for (let piece = 0; piece < pieces && question.time >= piece / pieces; piece++) {
      const middle = (piece + 0.5) / pieces;
      // A little over half, so that rounding leaves no gap between pieces.
      const half = 0.501 / pieces;
      this.#aim(asked.x + moveX * middle, asked.y + moveY * middle, Math.abs(moveX) * half, Math.abs(moveY) * half);
      this.#visit('ray');
    }
  }

  #aim(x: number, y: number, reachX: number, reachY: number): void {
    const area = this.#area;
    area[0] = x;
    area[1] = y;
    area[2] = reachX;
    area[3] = reachY;
  }

  /** Tests each wanted collider whose box meets the area. Gives how many boxes did, wanted or not. */
  #visit(purpose: Purpose): number {
    const colliders = this.#colliders ?? this.#prepare();
    return (
      this.#visitSet(this.#index.moving, colliders, purpose) + this.#visitSet(this.#index.still, colliders, purpose)
    );
  }

  #visitSet(set: BoxSet<FlatTree>, colliders: Colliders, purpose: Purpose): number {
    if (set.count === 0) return 0;
    const question = this.#question;
    const area = this.#area;
    // The boxes were rounded to floats, so the search is rounded alike.
    const boxes = set.tree.search(
      Math.fround(area[0] - area[2]),
      Math.fround(area[1] - area[3]),
      Math.fround(area[0] + area[2]),
      Math.fround(area[1] + area[3]),
    );
    for (let n = 0; n < boxes.length; n++) {
      const form = set.load(this.#form, colliders, boxes[n]);
      if (!question.wants(form.entity, form.layer)) continue;
      if (purpose === 'nearest') question.offerNear(form, true);
      else if (purpose === 'ray') question.offerOnRay(form);
      else if (question.overlaps(form)) question.found.add(form.entity);
    }
    return boxes.length;
  }

  #prepare(): Colliders {
    const { colliders, entities } = this.#source();
    this.#index.refresh(colliders, entities);
    this.mayRepeat = this.#index.moving.count + this.#index.still.count > entities.length;
    return (this.#colliders = colliders);
  }
}
