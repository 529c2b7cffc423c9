import type { MovingBody } from './moving-body.ts';
import type { Hit, Obstacles, Span } from './obstacles.ts';
import { SIDE } from './sides.ts';

const MAX_SLIDES = 24;
/** Two surfaces whose normals have a smaller sine between them leave no way out. */
const WEDGED = 0.1;
/** How far onto a step a body is put, in skins. */
const ONWARD = 4;

export const AT_START: Span = { from: 0, to: 0, movers: true };
export const AT_END: Span = { from: 1, to: 1, movers: true };
export const THROUGHOUT: Span = { from: 0, to: 1, movers: true };
export const STATIC_ONLY: Span = { from: 1, to: 1, movers: false };

export type HitListener = (body: MovingBody, hit: Hit) => void;

/** Moves a body among the obstacles. It only ever goes along a way that has been found free of static ones. */
export class Slider {
  readonly #obstacles: Obstacles;
  /** What is left of the span. */
  readonly #left = { from: 0, to: 0, movers: true };
  readonly #now = { from: 0, to: 0, movers: true };
  #moveX = 0;
  #moveY = 0;
  /** The last surface that was met: its normal, and the least that the move must go along that. */
  #lastX = 0;
  #lastY = 0;
  #lastLeast = 0;

  constructor(obstacles: Obstacles) {
    this.#obstacles = obstacles;
  }

  /** A body's own move, in which it bounces and climbs steps, or a push. Either way it keeps to a floor that slopes away. */
  walk(body: MovingBody, moveX: number, moveY: number, span: Span, listen?: HitListener): void {
    const { x, y } = body;
    const obstacles = this.#obstacles;
    this.slide(body, moveX, moveY, span, listen);
    if (!body.walks || !body.grounded || body.velocityY < 0 || (span !== THROUGHOUT && moveY < -body.skin)) return;
    const { cosine } = body;
    const descent = body.nearPolygon ? (Math.abs(body.x - x) * Math.sqrt(1 - cosine * cosine)) / cosine : 0;
    if (!body.nearPolygon && body.stepHeight === 0) return;
    const drop = Math.max(0, y - body.y) + descent + body.stepHeight + 2 * body.skin;
    const hit = obstacles.cast(body, 0, drop, span.movers ? AT_END : STATIC_ONLY);
    if (!hit || body.sideAt(hit) !== SIDE.DOWN) return;
    body.y += drop * hit.value;
    body.velocityY = 0;
    listen?.(body, hit);
  }

  /** Moves a body as far as it can go, along what it meets. */
  slide(body: MovingBody, moveX: number, moveY: number, span: Span, listen?: HitListener): void {
    const left = this.#left;
    left.from = span.from;
    left.to = span.to;
    left.movers = span.movers;
    this.#moveX = moveX;
    this.#moveY = moveY;
    this.#lastX = this.#lastY = this.#lastLeast = 0;
    const pace = span.to - span.from;
    for (let slide = 0, share = 1; slide < MAX_SLIDES; slide++) {
      const hit = this.#obstacles.cast(body, this.#moveX * share, this.#moveY * share, left);
      const free = hit ? hit.value : 1;
      body.x += this.#moveX * share * free;
      body.y += this.#moveY * share * free;
      if (!hit) return;
      share *= 1 - free;
      left.from = span.to - pace * share;
      const side = body.sideAt(hit);
      if (side === SIDE.DOWN) body.grounded = true;
      const climbs = pace > 0 && body.stepHeight > 0 && body.grounded && side < SIDE.UP;
      if (climbs && hit.normalX * this.#moveX < 0 && this.#climb(body, hit)) {
        // The little way on that it took is part of its move.
        this.#moveX -= Math.sign(this.#moveX) * Math.min(Math.abs(this.#moveX), (ONWARD * body.skin) / share);
        continue;
      }
      listen?.(body, hit);
      this.#deflect(body, hit, pace);
    }
  }

  #deflect(body: MovingBody, hit: Hit, pace: number): void {
    const { normalX, normalY } = hit;
    const least = (hit.travelX * normalX + hit.travelY * normalY) * pace;
    const into = least - (this.#moveX * normalX + this.#moveY * normalY);
    const speed = Math.max(0, -(body.velocityX * normalX + body.velocityY * normalY));
    const walks = body.walksOn(hit);
    const bounces = pace > 0 && body.bounce > 0 && (walks ? body.velocityY : speed) > body.restSpeed;
    if (walks && !bounces) {
      this.#moveY += into / normalY;
      body.velocityY = Math.min(body.velocityY, 0);
    } else if (!bounces && this.#moveX * normalX < 0 && body.isTooSteep(hit)) {
      this.#moveX += into / normalX;
      if (body.velocityX * normalX < 0) body.velocityX = 0;
    } else {
      const rebound = bounces ? 1 + body.bounce : 1;
      body.velocityX += normalX * speed * rebound;
      body.velocityY += normalY * speed * rebound;
      this.#moveX += normalX * into * rebound;
      this.#moveY += normalY * into * rebound;
    }
    const intoLast = this.#lastLeast - (this.#moveX * this.#lastX + this.#moveY * this.#lastY);
    if (!bounces && intoLast > body.skin / 8) this.#fitCorner(body, hit, least);
    this.#lastX = normalX;
    this.#lastY = normalY;
    this.#lastLeast = least;
  }

  /** The move along one surface leads into the last: it must keep to both, or if it cannot, is squeezed. */
  #fitCorner(body: MovingBody, { normalX, normalY }: Hit, least: number): void {
    const [lastX, lastY, lastLeast] = [this.#lastX, this.#lastY, this.#lastLeast];
    const sine = normalX * lastY - normalY * lastX;
    // Surfaces that face the same way are no corner, but a bend, or one behind the other.
    if (normalX * lastX + normalY * lastY > 1 - WEDGED * WEDGED) return;
    if (least === 0 && lastLeast === 0) {
      // It may be well past the last surface, so only its speed into this corner is lost if that is met again.
      if (this.#isAgainstLast(body)) this.#moveX = this.#moveY = 0;
    } else if (Math.abs(sine) > WEDGED) {
      this.#moveX = (least * lastY - lastLeast * normalY) / sine;
      this.#moveY = (lastLeast * normalX - least * lastX) / sine;
    } else {
      const across = this.#moveX * normalX + this.#moveY * normalY;
      this.#moveX -= normalX * across;
      this.#moveY -= normalY * across;
      this.#left.movers = false;
    }
  }

  #isAgainstLast(body: MovingBody): boolean {
    const depth = 3 * body.skin;
    return this.#obstacles.cast(body, -this.#lastX * depth, -this.#lastY * depth, this.#instant()) !== undefined;
  }

  #instant(): Span {
    const now = this.#now;
    now.from = now.to = this.#left.from;
    now.movers = this.#left.movers;
    return now;
  }

  /** Goes up, a little way on, and down, and keeps that if it ends on a floor. */
  #climb(body: MovingBody, wall: Hit): boolean {
    const { x, y, skin } = body;
    const [obstacles, now, met] = [this.#obstacles, this.#instant(), { ...wall }];
    const rise = (body.stepHeight + skin) * (obstacles.cast(body, 0, -body.stepHeight - skin, now)?.value ?? 1);
    const onward = Math.sign(this.#moveX) * ONWARD * skin;
    body.y -= rise;
    if (!obstacles.cast(body, onward, 0, now)) {
      body.x += onward;
      const floor = obstacles.cast(body, 0, rise, now);
      body.y += rise * (floor?.value ?? 1);
      const height = y - body.y + (floor && floor.cornerHeight < Infinity ? floor.cornerHeight : 0);
      // At a corner that is level with its centre, a round body's height is ill-conditioned.
      const leeway = 2 * skin + (floor && floor.cornerHeight < Infinity ? body.halfSize / 32 : 0);
      if (floor && body.sideAt(floor) === SIDE.DOWN && height <= body.stepHeight + leeway) return true;
    }
    body.x = x;
    body.y = y;
    Object.assign(wall, met);
    return false;
  }
}
