import { hasBit } from '../../core/world/bits.ts';
import { keys } from '../../core/world/keys.ts';
import type { Lookup } from '../../core/world/lookup.ts';
import { ColliderShape, readColliders, type Colliders } from '../collisions/colliders.ts';
import { WallSearch } from '../collisions/wall-grid.ts';
import type { IndexScope } from './index-supply.ts';
import type { Finder, Question } from './question.ts';

/** A ray is searched in pieces of about this many pixels, up to its first hit. */
const PIECE = 128;
const MOST_PIECES = 1024;

/** Adds the walls of the maps that change to the answers of a finder that has all other colliders. */
export class WallFinder implements Finder {
  readonly #question: Question;
  readonly #others: Finder;
  readonly #lookup: Lookup;
  readonly #scope: Pick<IndexScope, 'side' | 'among'>;
  readonly #walls = new WallSearch();
  readonly #form = new ColliderShape();
  #columns: { readonly colliders: Colliders; readonly members: readonly Uint32Array[] } | undefined;

  constructor(question: Question, others: Finder, lookup: Lookup, scope: Pick<IndexScope, 'side' | 'among'>) {
    this.#question = question;
    this.#others = others;
    this.#lookup = lookup;
    this.#scope = scope;
  }

  get mayRepeat(): boolean {
    return this.#others.mayRepeat;
  }

  renew(): void {
    this.#others.renew();
    this.#walls.follow(this.#lookup, this.#scope.side);
    this.#columns = undefined;
  }

  findInArea(): void {
    this.#others.findInArea();
    const question = this.#question;
    const { x, y, halfWidth, halfHeight, radius } = question.asked;
    for (const wall of this.#around(x, y, halfWidth + radius, halfHeight + radius))
      if (this.#load(wall) && question.overlaps(this.#form)) question.found.add(wall);
  }

  findNearest(): void {
    this.#others.findNearest();
    const question = this.#question;
    const { asked, nearest } = question;
    for (let reach = 32; ; reach *= 4) {
      const found = this.#around(asked.x, asked.y, Math.min(reach, nearest.limit), Math.min(reach, nearest.limit));
      for (const wall of found) if (this.#load(wall)) question.offerNear(this.#form, true);
      if (nearest.limit <= reach || found.length === this.#walls.count) return;
    }
  }

  findOnRay(): void {
    this.#others.findOnRay();
    const question = this.#question;
    const { asked, moveX, moveY } = question;
    const pieces = Math.min(MOST_PIECES, 1 + Math.floor((Math.abs(moveX) + Math.abs(moveY)) / PIECE));
    for (let piece = 0; piece < pieces && question.time >= piece / pieces; piece++) {
      const [middle, half] = [(piece + 0.5) / pieces, 0.501 / pieces];
      const found = this.#around(
        asked.x + moveX * middle,
        asked.y + moveY * middle,
        Math.abs(moveX) * half,
        Math.abs(moveY) * half,
      );
      for (const wall of found) if (this.#load(wall)) question.offerOnRay(this.#form);
    }
  }

  #around(x: number, y: number, reachX: number, reachY: number): Int32Array {
    return this.#walls.search(x - reachX, y - reachY, x + reachX, y + reachY);
  }

  /** Loads a wall, and gives whether the question is about it. */
  #load(wall: number): boolean {
    const [lookup, { side, among }] = [this.#lookup, this.#scope];
    const { colliders, members } = (this.#columns ??= {
      colliders: readColliders(lookup, side),
      members: among.map(({ name }) => lookup.findArray(keys.on(side, keys.members(name))) as Uint32Array),
    });
    for (const bits of members) if (!hasBit(bits, wall)) return false;
    return this.#question.wants(wall, this.#form.load(colliders, wall, 0).layer);
  }
}
