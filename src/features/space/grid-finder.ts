import { AreaSearch, type AreaJudge } from '../../spatial/cell-grids/area-search.ts';
import { SHAPE, type GridSet } from '../../spatial/cell-grids/grid-set.ts';
import { NearestSearch, type NearestVisitor } from '../../spatial/cell-grids/nearest-search.ts';
import { RaySearch, type RayVisitor } from '../../spatial/cell-grids/ray-search.ts';
import { ColliderShape, type Colliders } from '../collisions/colliders.ts';
import { PART_SHIFT, ROUNDED } from './collider-shapes.ts';
import type { IndexMemory } from './index-memory.ts';
import type { Finder, Question } from './question.ts';

const { X, Y, RADIUS, OWNER, HALF_WIDTH, HALF_HEIGHT, LAYER, FLAGS } = SHAPE;

/** Beyond it, the squares that a search compares could overflow. */
const LARGEST = 1e100;

interface Indexed {
  readonly colliders: Colliders;
  readonly index: IndexMemory;
}

/** For colliders that hold still during a run. It gives just the answers of the finder that it falls back on. */
export class GridFinder implements Finder, AreaJudge, NearestVisitor, RayVisitor {
  mayRepeat = false;
  readonly #question: Question;
  readonly #source: () => Indexed;
  readonly #fallback: Finder;
  readonly #area: AreaSearch;
  readonly #near = new NearestSearch(this);
  readonly #ray = new RaySearch(this);
  readonly #loaded = new ColliderShape();
  readonly #plain = new ColliderShape();
  #indexed: Indexed | undefined;

  constructor(question: Question, source: () => Indexed, fallback: Finder) {
    this.#question = question;
    this.#area = new AreaSearch(question, this);
    this.#source = source;
    this.#fallback = fallback;
  }

  renew(): void {
    this.#indexed = undefined;
    this.#fallback.renew();
  }

  findInArea(): void {
    const { index } = this.#indexed ?? this.#prepare();
    const { x, y, halfWidth, halfHeight, radius } = this.#question.asked;
    if (radius < 0 || Math.abs(x) + Math.abs(y) + halfWidth + halfHeight + radius > LARGEST) {
      return this.#fallback.findInArea();
    }
    this.#area.search(index.moving);
    this.#area.search(index.still);
  }

  findNearest(): void {
    const { index } = this.#indexed ?? this.#prepare();
    const { asked, nearest } = this.#question;
    if (Math.abs(asked.x) + Math.abs(asked.y) > LARGEST) return this.#fallback.findNearest();
    const near = this.#near;
    near.x = asked.x;
    near.y = asked.y;
    near.limit = nearest.limit;
    near.search(index.moving);
    near.search(index.still);
  }

  findOnRay(): void {
    const { index } = this.#indexed ?? this.#prepare();
    const question = this.#question;
    const ray = this.#ray;
    ray.x = question.asked.x;
    ray.y = question.asked.y;
    ray.moveX = question.moveX;
    ray.moveY = question.moveY;
    ray.limit = 1;
    if (Math.abs(ray.x) + Math.abs(ray.y) > LARGEST) return this.#fallback.findOnRay();
    question.forgetHit();
    ray.search(index.still);
    ray.search(index.moving);
    // The order in which the tree gives an entity's colliders decides between their normals.
    if (question.tied) this.#fallback.findOnRay();
  }

  finds(set: GridSet, at: number): boolean {
    const form = this.#formAt(set, at);
    const { asked } = this.#question;
    return (
      this.#question.wants(form.entity, set.words[at | LAYER]) &&
      spansMeet(asked.x, asked.halfWidth + asked.radius, form.x, form.halfWidth + form.radius) &&
      spansMeet(asked.y, asked.halfHeight + asked.radius, form.y, form.halfHeight + form.radius) &&
      this.#question.overlaps(form)
    );
  }

  visitNear(set: GridSet, at: number): void {
    const question = this.#question;
    if (!question.wants(set.words[at | OWNER], set.words[at | LAYER])) return;
    question.offerNear(this.#formAt(set, at), this.mayRepeat);
    this.#near.limit = question.nearest.limit;
  }

  visitOnRay(set: GridSet, at: number): void {
    const question = this.#question;
    if (!question.wants(set.words[at | OWNER], set.words[at | LAYER])) return;
    question.offerOnRay(this.#formAt(set, at));
    this.#ray.limit = Math.min(1, question.time);
  }

  #formAt({ floats, words }: GridSet, at: number): ColliderShape {
    const flags = words[at | FLAGS];
    if (flags & ROUNDED) {
      return this.#loaded.load((this.#indexed as Indexed).colliders, words[at | OWNER], flags >> PART_SHIFT);
    }
    const form = this.#plain;
    form.entity = words[at | OWNER];
    form.x = floats[at | X];
    form.y = floats[at | Y];
    form.radius = floats[at | RADIUS];
    form.halfWidth = floats[at | HALF_WIDTH];
    form.halfHeight = floats[at | HALF_HEIGHT];
    return form;
  }

  #prepare(): Indexed {
    const indexed = this.#source();
    this.mayRepeat = Boolean(indexed.colliders.extras?.size);
    return (this.#indexed = indexed);
  }
}

/** As a tree of boxes has it, whose edges are floats. */
function spansMeet(a: number, reachA: number, b: number, reachB: number): boolean {
  return Math.fround(a - reachA) <= Math.fround(b + reachB) && Math.fround(b - reachB) <= Math.fround(a + reachA);
}
