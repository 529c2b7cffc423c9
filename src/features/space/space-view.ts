import type { Entity } from '../../core/values/entity.ts';
import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Rect, Vec2 } from '../../math/index.ts';
import type { AscendingList } from '../../spatial/cell-grids/ascending-list.ts';
import type { Finder, Question } from './question.ts';

export interface SpaceFilter {
  /** Only colliders with one of these bits in their `layer`. */
  readonly mask?: number;
  /** An entity to leave out, such as the one that asks. */
  readonly except?: Entity;
}

/** Where a ray first meets a collider. */
export interface RayHit extends Vec2 {
  readonly entity: Entity;
  readonly distance: number;
  /** The unit vector out of the surface that was hit, or 0, 0 if the ray starts inside. */
  readonly normalX: number;
  readonly normalY: number;
}

/** Questions about where colliders are. Lists are ascending, and a tie goes to the lower-numbered entity. */
export interface Space {
  /** The entities with a collider that overlaps or touches the rectangle. */
  inRect(rect: Rect, filter?: SpaceFilter): Entity[];
  /** The entities with a collider that overlaps or touches the circle. */
  inRadius(center: Vec2, radius: number, filter?: SpaceFilter): Entity[];
  /** The first collider on the straight way between two points. */
  ray(from: Vec2, to: Vec2, filter?: SpaceFilter): RayHit | null;
  /** The entity whose collider's edge is nearest, at most `within` pixels away. */
  nearest(point: Vec2, filter?: SpaceFilter & { readonly within?: number }): Entity | null;
  /** The `k` entities whose colliders' edges are nearest, nearest first. Fewer if there are no more `within` reach. */
  kNearest(point: Vec2, k: number, filter?: SpaceFilter & { readonly within?: number }): Entity[];
  /** As `inRect`, but writes over the start of `found`, and gives how many it wrote. */
  inRectInto(found: Entity[], rect: Rect, filter?: SpaceFilter): number;
  /** As `inRadius`, but writes over the start of `found`, and gives how many it wrote. */
  inRadiusInto(found: Entity[], center: Vec2, radius: number, filter?: SpaceFilter): number;
  /** As `kNearest`, but writes over the start of `found`, and gives how many it wrote. */
  kNearestInto(found: Entity[], point: Vec2, k: number, filter?: SpaceFilter & { readonly within?: number }): number;
  /** As `ray`, but a hit is written to the object given, which is then returned. */
  rayInto(hit: Partial<RayHit>, from: Vec2, to: Vec2, filter?: SpaceFilter): RayHit | null;
}

type NearFilter = SpaceFilter & { readonly within?: number };

function refuseNumbers(query: string): never {
  throw new GameError(
    `${query} was given NaN, infinity or something that is no point.\nPass finite numbers, points as { x, y } and rectangles as { x, y, width, height }.`,
  );
}

function refuseTarget(query: string, given: unknown, wanted: string): never {
  throw new GameError(
    `${query} writes its answer to its first argument, but that is ${shown(given)}.\nPass ${wanted}, and use it again for each call.`,
  );
}

/**
 * Checks each question, and hands it to a finder. A method that takes a caller's objects only copies numbers out of
 * them, so that a compiler can inline it and make none of those objects.
 */
export class SpaceView implements Space {
  readonly #question: Question;
  readonly #finder: Finder;
  readonly #answer: Entity[] = [];

  constructor(question: Question, finder: Finder) {
    this.#question = question;
    this.#finder = finder;
  }

  renew(): this {
    this.#finder.renew();
    return this;
  }

  inRect(rect: Rect, filter?: SpaceFilter): Entity[] {
    this.#askRect('inRect()', rect);
    this.#keepTo(filter);
    return this.#findInArea().drain(this.#finder.mayRepeat);
  }

  inRectInto(found: Entity[], rect: Rect, filter?: SpaceFilter): number {
    if (!Array.isArray(found)) refuseTarget('inRectInto()', found, 'a plain array');
    this.#askRect('inRectInto()', rect);
    this.#keepTo(filter);
    return this.#findInArea().drainInto(found, this.#finder.mayRepeat);
  }

  inRadius(center: Vec2, radius: number, filter?: SpaceFilter): Entity[] {
    this.#askCircle('inRadius()', center, radius);
    this.#keepTo(filter);
    return this.#findInArea().drain(this.#finder.mayRepeat);
  }

  inRadiusInto(found: Entity[], center: Vec2, radius: number, filter?: SpaceFilter): number {
    if (!Array.isArray(found)) refuseTarget('inRadiusInto()', found, 'a plain array');
    this.#askCircle('inRadiusInto()', center, radius);
    this.#keepTo(filter);
    return this.#findInArea().drainInto(found, this.#finder.mayRepeat);
  }

  nearest(point: Vec2, filter?: NearFilter): Entity | null {
    this.#askNear('nearest()', point, filter);
    return this.#listNearest('nearest()', this.#answer, 1) > 0 ? this.#answer[0] : null;
  }

  kNearest(point: Vec2, k: number, filter?: NearFilter): Entity[] {
    this.#askNear('kNearest()', point, filter);
    return this.#answer.slice(0, this.#listNearest('kNearest()', this.#answer, k));
  }

  kNearestInto(found: Entity[], point: Vec2, k: number, filter?: NearFilter): number {
    if (!Array.isArray(found)) refuseTarget('kNearestInto()', found, 'a plain array');
    this.#askNear('kNearestInto()', point, filter);
    return this.#listNearest('kNearestInto()', found, k);
  }

  ray(from: Vec2, to: Vec2, filter?: SpaceFilter): RayHit | null {
    this.#askRay('ray()', from, to);
    this.#keepTo(filter);
    return this.#cast(undefined);
  }

  rayInto(hit: Partial<RayHit>, from: Vec2, to: Vec2, filter?: SpaceFilter): RayHit | null {
    if (typeof hit !== 'object' || hit === null) refuseTarget('rayInto()', hit, 'an object');
    if (to === undefined)
      throw new GameError('rayInto() lacks an argument.\nCall rayInto(hit, from, to), or ray(from, to).');
    this.#askRay('rayInto()', from, to);
    this.#keepTo(filter);
    return this.#cast(hit);
  }

  #askRect(query: string, { x, y, width, height }: Rect): void {
    if (!Number.isFinite(x + y + width + height)) refuseNumbers(query);
    const { asked } = this.#question;
    asked.x = x + width / 2;
    asked.y = y + height / 2;
    asked.halfWidth = Math.abs(width / 2);
    asked.halfHeight = Math.abs(height / 2);
    asked.radius = 0;
  }

  #askCircle(query: string, { x, y }: Vec2, radius: number): void {
    if (!Number.isFinite(x + y + radius)) refuseNumbers(query);
    const { asked } = this.#question;
    asked.x = +x;
    asked.y = +y;
    asked.halfWidth = asked.halfHeight = 0;
    asked.radius = +radius;
  }

  #askNear(query: string, point: Vec2, filter: NearFilter | undefined): void {
    if (typeof filter === 'number' && query !== 'nearest()')
      throw new GameError(`${query} was given a number as its filter.\nWrite { within: ${filter as number} }.`);
    const within = +(filter?.within ?? Infinity);
    if (!(within > -Infinity)) refuseNumbers(query);
    this.#askCircle(query, point, 0);
    this.#keepTo(filter);
    this.#question.nearest.limit = within;
  }

  #askRay(query: string, from: Vec2, to: Vec2): void {
    const moveX = (this.#question.moveX = to.x - from.x);
    const moveY = (this.#question.moveY = to.y - from.y);
    if (!Number.isFinite(moveX * moveX + moveY * moveY)) refuseNumbers(query);
    this.#askCircle(query, from, 0);
  }

  #keepTo(filter: SpaceFilter | undefined): void {
    const question = this.#question;
    const except = filter?.except as number;
    const mask = filter?.mask;
    question.except = except === (except | 0) ? except | 0 : -1;
    question.masked = mask !== undefined;
    question.mask = (mask as number) | 0;
  }

  #findInArea(): AscendingList {
    const { found } = this.#question;
    found.clear();
    this.#finder.findInArea();
    return found;
  }

  #listNearest(query: string, target: Entity[], k: number): number {
    if (!(Number.isInteger(k) || k === Infinity) || k < 0) {
      throw new GameError(
        `${query} was given ${shown(k)} as its count.\nPass a whole number, 0 or more, after the point.`,
      );
    }
    const { nearest } = this.#question;
    nearest.reset(k);
    if (k > 0) this.#finder.findNearest();
    return nearest.drainInto(target);
  }

  #cast(target: Partial<RayHit> | undefined): RayHit | null {
    this.#finder.findOnRay();
    const { asked, moveX, moveY, hit: entity, time, normalX, normalY } = this.#question;
    if (entity < 0) return null;
    const x = asked.x + moveX * time;
    const y = asked.y + moveY * time;
    const distance = Math.sqrt(moveX * moveX + moveY * moveY) * time;
    if (!target) return { entity, x, y, distance, normalX, normalY };
    const hit = target as { -readonly [Field in keyof RayHit]: number };
    hit.entity = entity;
    hit.x = x;
    hit.y = y;
    hit.distance = distance;
    hit.normalX = normalX;
    hit.normalY = normalY;
    return hit;
  }
}
