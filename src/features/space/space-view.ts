import type { Entity } from '../../core/values/entity.ts';
import { GameError } from '../../errors/errors.ts';
import type { Rect, Vec2 } from '../../math/index.ts';
import { FlatTree } from '../../spatial/flat-tree.ts';
import { ColliderIndex } from '../collisions/collider-index.ts';
import { ColliderShape, type Colliders } from '../collisions/colliders.ts';
import { Probe } from '../collisions/geometry.ts';

export interface SpaceFilter {
  /** Only colliders with one of these bits in their `layer`. */
  readonly mask?: number;
  /** An entity to leave out, such as the one that asks. */
  readonly except?: Entity;
}

export interface RayHit extends Vec2 {
  readonly entity: Entity;
  readonly distance: number;
  /** The unit vector out of the surface that was hit, or 0, 0 if the ray starts inside. */
  readonly normalX: number;
  readonly normalY: number;
}

/** Questions about where colliders are. Lists are ascending, and a tie goes to the lower entity. */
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

function copyInto(found: Entity[], list: readonly Entity[]): number {
  list.forEach((entity, index) => (found[index] = entity));
  return list.length;
}

/** A ray is searched in pieces, since the box around a long slanted one holds mostly what it misses. */
const RAY_PIECES = 32;
const SHORTEST_PIECE = 64;

function checkFinite(query: string, sum: number): void {
  if (Number.isFinite(sum)) return;
  throw new GameError(
    `${query} was given NaN, infinity or something that is no point.\nPass finite numbers, and points as { x, y }.`,
  );
}

/** Answers from a tree of the asking thread's own, built at the first question of a run. */
export class SpaceView implements Space {
  readonly #index = new ColliderIndex(() => new FlatTree());
  readonly #form = new ColliderShape();
  readonly #asked = new ColliderShape();
  readonly #probe = new Probe();
  readonly #source: () => { colliders: Colliders; entities: Uint32Array };
  #colliders: Colliders | undefined;

  constructor(source: () => { colliders: Colliders; entities: Uint32Array }) {
    this.#source = source;
  }

  renew(): this {
    this.#colliders = undefined;
    return this;
  }

  inRect({ x, y, width, height }: Rect, filter?: SpaceFilter): Entity[] {
    checkFinite('inRect()', x + y + width + height);
    this.#ask(x + width / 2, y + height / 2, Math.abs(width / 2), Math.abs(height / 2), 0);
    return this.#overlapping(filter);
  }

  inRadius({ x, y }: Vec2, radius: number, filter?: SpaceFilter): Entity[] {
    checkFinite('inRadius()', x + y + radius);
    this.#ask(x, y, 0, 0, radius);
    return this.#overlapping(filter);
  }

  ray(from: Vec2, to: Vec2, filter?: SpaceFilter): RayHit | null {
    const moveX = to.x - from.x;
    const moveY = to.y - from.y;
    const length = Math.sqrt(moveX * moveX + moveY * moveY);
    checkFinite('ray()', length);
    const pieces = Math.max(1, Math.min(RAY_PIECES, Math.floor(length / SHORTEST_PIECE)));
    const best = { entity: -1, time: Infinity, normalX: 0, normalY: 0 };
    const origin = Object.assign(new ColliderShape(), { x: from.x, y: from.y });
    for (let piece = 0; piece < pieces && best.time >= piece / pieces; piece++) {
      const middle = (piece + 0.5) / pieces;
      // A little over half, so that rounding leaves no gap between pieces.
      const half = 0.501 / pieces;
      this.#ask(from.x + moveX * middle, from.y + moveY * middle, Math.abs(moveX) * half, Math.abs(moveY) * half, 0);
      this.#visit(filter, (form) => {
        const probe = origin.against(form, this.#probe);
        if (probe.measure() < 0) probe.time = probe.normalX = probe.normalY = 0;
        else if (!probe.cast(moveX, moveY)) return;
        if (probe.time > best.time || (probe.time === best.time && form.entity > best.entity)) return;
        Object.assign(best, { entity: form.entity, time: probe.time, normalX: probe.normalX, normalY: probe.normalY });
      });
    }
    const { entity, time, normalX, normalY } = best;
    if (entity < 0) return null;
    return { entity, x: from.x + moveX * time, y: from.y + moveY * time, distance: length * time, normalX, normalY };
  }

  nearest({ x, y }: Vec2, filter?: SpaceFilter & { readonly within?: number }): Entity | null {
    const within = filter?.within ?? Infinity;
    checkFinite('nearest()', x + y + Math.min(within, 0));
    let nearest: Entity | null = null;
    let least = within;
    for (let reach = 32; ; reach *= 4) {
      this.#ask(x, y, 0, 0, Math.min(reach, least));
      const seen = this.#visit(filter, (form) => {
        const probe = this.#asked.against(form, this.#probe);
        probe.radius = form.radius;
        const distance = Math.max(0, probe.measure());
        if (distance > least || (distance === least && nearest !== null && form.entity > nearest)) return;
        [nearest, least] = [form.entity, distance];
      });
      if (least <= reach || seen === this.#index.moving.count + this.#index.still.count) return nearest;
    }
  }

  kNearest({ x, y }: Vec2, k: number, filter?: SpaceFilter & { readonly within?: number }): Entity[] {
    const within = filter?.within ?? Infinity;
    checkFinite('kNearest()', x + y + Math.min(within, 0));
    for (let reach = 32; ; reach *= 4) {
      const distances = new Map<Entity, number>();
      this.#ask(x, y, 0, 0, Math.min(reach, within));
      const seen = this.#visit(filter, (form) => {
        const probe = this.#asked.against(form, this.#probe);
        probe.radius = form.radius;
        const distance = Math.max(0, probe.measure());
        if (distance <= (distances.get(form.entity) ?? within)) distances.set(form.entity, distance);
      });
      const best = [...distances].sort((a, b) => a[1] - b[1] || a[0] - b[0]).slice(0, k);
      const settled = within <= reach || best.filter(([, distance]) => distance <= reach).length === k;
      if (settled || seen === this.#index.moving.count + this.#index.still.count) return best.map(([e]) => e);
    }
  }

  inRectInto(found: Entity[], rect: Rect, filter?: SpaceFilter): number {
    return copyInto(found, this.inRect(rect, filter));
  }

  inRadiusInto(found: Entity[], center: Vec2, radius: number, filter?: SpaceFilter): number {
    return copyInto(found, this.inRadius(center, radius, filter));
  }

  kNearestInto(found: Entity[], point: Vec2, k: number, filter?: SpaceFilter & { readonly within?: number }): number {
    return copyInto(found, this.kNearest(point, k, filter));
  }

  rayInto(hit: Partial<RayHit>, from: Vec2, to: Vec2, filter?: SpaceFilter): RayHit | null {
    const first = this.ray(from, to, filter);
    return first && Object.assign(hit, first);
  }

  #prepare(): Colliders {
    if (this.#colliders) return this.#colliders;
    const { colliders, entities } = this.#source();
    this.#index.refresh(colliders, entities);
    return (this.#colliders = colliders);
  }

  #ask(x: number, y: number, halfWidth: number, halfHeight: number, radius: number): void {
    const asked = this.#asked;
    asked.x = x;
    asked.y = y;
    asked.halfWidth = halfWidth;
    asked.halfHeight = halfHeight;
    asked.radius = radius;
  }

  #overlapping(filter: SpaceFilter | undefined): Entity[] {
    const found: Entity[] = [];
    this.#visit(filter, (form) => {
      if (this.#asked.against(form, this.#probe).measure() <= 0) found.push(form.entity);
    });
    return found.sort((a, b) => a - b).filter((entity, index) => index === 0 || entity !== found[index - 1]);
  }

  /** Shows `visit` each wanted collider whose box meets the asked form's. Gives how many boxes did, wanted or not. */
  #visit(filter: SpaceFilter | undefined, visit: (form: ColliderShape) => void): number {
    const colliders = this.#prepare();
    const { x, y, halfWidth, halfHeight, radius } = this.#asked;
    const reachX = halfWidth + radius;
    const reachY = halfHeight + radius;
    let seen = 0;
    for (const set of [this.#index.moving, this.#index.still]) {
      // The boxes were rounded to floats, so the search is rounded alike.
      const [minX, minY] = [Math.fround(x - reachX), Math.fround(y - reachY)];
      const found = set.tree.search(minX, minY, Math.fround(x + reachX), Math.fround(y + reachY));
      seen += found.length;
      for (let n = 0; n < found.length; n++) {
        const form = set.load(this.#form, colliders, found[n]);
        if (form.entity !== filter?.except && (filter?.mask === undefined || (form.layer & filter.mask) !== 0))
          visit(form);
      }
    }
    return seen;
  }
}
