// Frozen: recordings of rules 1 and 2 replay to their hashes only while this does just what it does.
import { FlatTree } from '../../spatial/flat-tree.ts';
import { ColliderIndex, type Travel } from '../../features/collisions/collider-index.ts';
import { ColliderShape, type Colliders } from '../../features/collisions/colliders.ts';
import { Probe } from '../../features/collisions/geometry.ts';
import { RECORD } from '../../features/collisions/record.ts';
import type { Touches } from '../../features/collisions/touches.ts';
import { UP, sideOf, type MovingBody } from './moving-body.ts';

const MAX_SLIDES = 6;
const MAX_ESCAPES = 4;

/** The part of the tick that a move spans, which says where the moving obstacles are meanwhile. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

const AT_START: Span = { from: 0, to: 0 };
export const THROUGHOUT: Span = { from: 0, to: 1 };
export const AT_END: Span = { from: 1, to: 1 };

/** The obstacle that a search has chosen so far: the one of lowest `rank`. */
class Choice {
  entity = -1;
  rank = Infinity;
  normalX = 0;
  normalY = 0;
  travelX = 0;
  travelY = 0;
}

/** The solid colliders that no body can push, static or kinematic, and the moving of a body among them. */
export class Obstacles {
  readonly #index = new ColliderIndex(() => new FlatTree());
  readonly #touches: Touches;
  readonly #form = new ColliderShape();
  readonly #probe = new Probe();
  readonly #choice = new Choice();
  #colliders!: Colliders;
  #travel!: Travel;
  // What `#scan` hands to its visitor beside the probe.
  #travelX = 0;
  #travelY = 0;
  #moveX = 0;
  #moveY = 0;
  #time = 0;
  #left = 0;

  constructor(touches: Touches) {
    this.#touches = touches;
  }

  refresh(colliders: Colliders, entities: Uint32Array, travel: Travel): void {
    this.#colliders = colliders;
    this.#travel = travel;
    this.#index.refresh(colliders, entities, { solidOnly: true, travel });
  }

  /** Moves a body as far as it can go, sliding along or bouncing off what it meets. */
  slide(body: MovingBody, moveX: number, moveY: number, { from, to }: Span): void {
    const hit = this.#choice;
    const pace = to - from;
    let share = 1;
    for (let slide = 0; slide < MAX_SLIDES; slide++) {
      this.#scan(body, moveX * share, moveY * share, to - pace * share, pace * share, this.#sweep);
      if (hit.entity < 0) {
        body.x += moveX * share;
        body.y += moveY * share;
        return;
      }
      const { normalX, normalY } = hit;
      body.x += moveX * share * hit.rank + normalX * body.skin;
      body.y += moveY * share * hit.rank + normalY * body.skin;
      share *= 1 - hit.rank;
      const speed = Math.max(0, -(body.velocityX * normalX + body.velocityY * normalY));
      const rebound = speed > body.restSpeed ? 1 + body.bounce : 1;
      body.velocityX += normalX * speed * rebound;
      body.velocityY += normalY * speed * rebound;
      const into = -((moveX - hit.travelX * pace) * normalX + (moveY - hit.travelY * pace) * normalY);
      moveX += normalX * into * (pace > 0 ? rebound : 1);
      moveY += normalY * into * (pace > 0 ? rebound : 1);
      body.pinned |= body.touch(hit.entity, normalX, normalY);
      this.#touches.add(body.entity, hit.entity, RECORD.BLOCKED, hit, 0);
    }
  }

  /** Moves a body out of what it starts the tick inside of, the deepest first, but never through anything else. */
  escape(body: MovingBody): void {
    const deepest = this.#choice;
    for (let attempt = 0; attempt < MAX_ESCAPES; attempt++) {
      this.#scan(body, 0, 0, 0, 0, this.#sound);
      if (deepest.entity < 0) return;
      this.slide(body, -deepest.normalX * deepest.rank, -deepest.normalY * deepest.rank, AT_START);
    }
  }

  /** Notes what a body ends the tick against, whether or not it pushes. */
  feel(body: MovingBody): void {
    this.#scan(body, 0, 0, 1, 0, this.#rest);
  }

  // Only entering the obstacle shrunk by the skin counts. So the side of the next tile in a floor is never hit:
  // a body that slides along does not reach down to it, and one that falls meets a top first.
  readonly #sweep = (body: MovingBody, probe: Probe): void => {
    probe.shrink(body.skin);
    if (!probe.cast(this.#moveX - this.#travelX * this.#left, this.#moveY - this.#travelY * this.#left)) return;
    if (!this.#form.oneWay || sideOf(probe.normalX, probe.normalY) === UP) this.#consider(probe.time);
  };

  readonly #sound = (body: MovingBody, probe: Probe): void => {
    if (probe.measure() < -body.skin && !this.#form.oneWay) this.#consider(probe.distance);
  };

  readonly #rest = (body: MovingBody, probe: Probe): void => {
    if (probe.measure() > body.skin || probe.atCorner(body.skin)) return;
    const onTop = sideOf(probe.normalX, probe.normalY) === UP && probe.distance >= -body.skin && body.velocityY >= 0;
    if (this.#form.oneWay && !onTop) return;
    body.touch(this.#form.entity, probe.normalX, probe.normalY);
    this.#touches.add(
      body.entity,
      this.#form.entity,
      RECORD.BLOCKED,
      probe,
      probe.distance < -body.skin ? -probe.distance : 0,
    );
  };

  #consider(rank: number): void {
    const choice = this.#choice;
    if (rank > choice.rank || (rank === choice.rank && this.#form.entity >= choice.entity)) return;
    choice.entity = this.#form.entity;
    choice.rank = rank;
    choice.normalX = this.#probe.normalX;
    choice.normalY = this.#probe.normalY;
    choice.travelX = this.#travelX;
    choice.travelY = this.#travelY;
  }

  /** Probes each of a body's colliders against each obstacle near its move, as that stands at `time`. */
  #scan(
    body: MovingBody,
    moveX: number,
    moveY: number,
    time: number,
    left: number,
    visit: (body: MovingBody, probe: Probe) => void,
  ): void {
    this.#choice.entity = -1;
    this.#choice.rank = Infinity;
    this.#moveX = moveX;
    this.#moveY = moveY;
    this.#time = time;
    this.#left = left;
    for (let n = 0; n < body.formCount; n++) {
      if (this.#index.still.count > 0) this.#scanSet(body, body.forms[n], false, visit);
      if (this.#index.moving.count > 0) this.#scanSet(body, body.forms[n], true, visit);
    }
  }

  #scanSet(
    body: MovingBody,
    own: ColliderShape,
    moving: boolean,
    visit: (body: MovingBody, probe: Probe) => void,
  ): void {
    const set = moving ? this.#index.moving : this.#index.still;
    const x = body.x + own.x + this.#moveX / 2;
    const y = body.y + own.y + this.#moveY / 2;
    const reachX = own.halfWidth + own.radius + Math.abs(this.#moveX) / 2 + 2 * body.skin;
    const reachY = own.halfHeight + own.radius + Math.abs(this.#moveY) / 2 + 2 * body.skin;
    const found = set.tree.search(x - reachX, y - reachY, x + reachX, y + reachY);
    for (let n = 0; n < found.length; n++) {
      const other = set.load(this.#form, this.#colliders, found[n]);
      if (!own.meets(other)) continue;
      this.#travelX = moving ? this.#travel(other.entity, 0) : 0;
      this.#travelY = moving ? this.#travel(other.entity, 1) : 0;
      const probe = own.against(other, this.#probe);
      probe.x += body.x + this.#travelX * (1 - this.#time);
      probe.y += body.y + this.#travelY * (1 - this.#time);
      visit(body, probe);
    }
  }
}
