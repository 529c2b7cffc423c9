import type { Entity } from '../../core/values/entity.ts';
import { AscendingList } from '../../spatial/cell-grids/ascending-list.ts';
import { ColliderShape } from '../collisions/colliders.ts';
import { Probe } from '../collisions/geometry.ts';
import { NearestList } from './nearest-list.ts';

/** What is being asked, the answer so far, and the exact tests that decide it, whichever index finds the candidates. */
export class Question {
  /** The area, the point, or the start of the ray. */
  readonly asked = new ColliderShape();
  moveX = 0.5;
  moveY = 0.5;
  except: Entity = -1;
  mask = 0;
  masked = false;
  /** The entities in an area. */
  readonly found = new AscendingList();
  readonly nearest = new NearestList();
  /** The first entity on a ray, or -1, and the share of the move after which it is hit. */
  hit: Entity = -1;
  time = 0.5;
  normalX = 0.5;
  normalY = 0.5;
  /** Two colliders of that entity are hit at once, and their normals differ. */
  tied = false;
  readonly #probe = new Probe();

  wants(entity: Entity, layer: number): boolean {
    return entity !== this.except && (!this.masked || (layer & this.mask) !== 0);
  }

  overlaps(form: ColliderShape): boolean {
    return this.asked.against(form, this.#probe).measure() <= 0;
  }

  offerNear(form: ColliderShape, mayRepeat: boolean): void {
    this.nearest.distance = Math.max(0, this.asked.against(form, this.#probe).measure());
    this.nearest.offer(form.entity, mayRepeat);
  }

  forgetHit(): void {
    this.hit = -1;
    this.time = Infinity;
    this.tied = false;
  }

  offerOnRay(form: ColliderShape): void {
    const probe = this.asked.against(form, this.#probe);
    if (probe.measure() < 0) probe.time = probe.normalX = probe.normalY = 0;
    else if (!probe.cast(this.moveX, this.moveY)) return;
    if (probe.time > this.time || (probe.time === this.time && form.entity > this.hit)) return;
    const again = probe.time === this.time && form.entity === this.hit;
    this.tied =
      again && (this.tied || !Object.is(probe.normalX, this.normalX) || !Object.is(probe.normalY, this.normalY));
    this.hit = form.entity;
    this.time = probe.time;
    this.normalX = probe.normalX;
    this.normalY = probe.normalY;
  }
}

/** Works out the answer to its `Question`. */
export interface Finder {
  /** Whether an entity may be in `found` more than once. It holds once the finder has been asked. */
  readonly mayRepeat: boolean;
  /** Call as a run starts. */
  renew(): void;
  findInArea(): void;
  findNearest(): void;
  findOnRay(): void;
}
