// Frozen: recordings of rules 1 and 2 replay to their hashes only while this does just what it does.
import { FlatTree } from '../../spatial/flat-tree.ts';
import { BoxSet } from '../../features/collisions/box-set.ts';
import type { ColliderShape } from '../../features/collisions/colliders.ts';
import { Probe } from '../../features/collisions/geometry.ts';
import { RECORD } from '../../features/collisions/record.ts';
import type { Touches } from '../../features/collisions/touches.ts';
import { DOWN, UP, sideOf, type MovingBody } from './moving-body.ts';
import { AT_END, type Obstacles } from './obstacles.ts';

const PASSES = 8;
/** Bodies this close may yet be pushed together by a third. */
const NEAR = 1;
const NEGLIGIBLE = 1e-4;

/** Keeps `a` on one side of `b`: along the normal, their offset must not fall below `least`. */
class Limit {
  a!: MovingBody;
  b!: MovingBody;
  normalX = 0;
  normalY = 0;
  least = 0;
  /** How readily each gives way. A body gives way only to what is solid. */
  lightnessA = 0;
  lightnessB = 0;
  met = false;
  height = 0;
}

/**
 * Sets the probe's normal to that of the plane which parts two bodies, given their start and their relative move.
 * Gives the gap along it after the move, or NaN if no plane does. Two that are apart get one too, in case of a push.
 */
function findPlane(probe: Probe, moveX: number, moveY: number, skin: number): number {
  const { x, y, halfWidth, halfHeight, radius } = probe;
  const flushY = Math.abs(y) - halfHeight <= skin;
  if (probe.atCorner(skin) && (flushY || Math.abs(x) - halfWidth <= skin)) {
    // Level with a face, as when walking from one crate onto the next: that face goes on, and the side is not met.
    const overlap = flushY ? halfWidth - Math.abs(x + moveX) : halfHeight - Math.abs(y + moveY);
    probe.normalX = flushY ? 0 : Math.sign(x);
    probe.normalY = flushY ? Math.sign(y) : 0;
    const gap = (x + moveX) * probe.normalX + (y + moveY) * probe.normalY - (flushY ? halfHeight : halfWidth);
    return overlap > skin ? gap : NaN;
  }
  probe.shrink(skin);
  if (probe.cast(moveX, moveY)) return (moveX * probe.normalX + moveY * probe.normalY) * (1 - probe.time) - skin;
  probe.halfWidth = halfWidth;
  probe.halfHeight = halfHeight;
  probe.radius = radius;
  probe.x += moveX;
  probe.y += moveY;
  return probe.atCorner(skin) ? NaN : probe.measure();
}

/** Bodies against each other, once each has made its own move among the obstacles. */
export class BodyPairs {
  readonly #obstacles: Obstacles;
  readonly #touches: Touches;
  readonly #ways = new BoxSet(new FlatTree());
  readonly #probe = new Probe();
  readonly #spare: Limit[] = [];
  readonly #limits: Limit[] = [];

  constructor(obstacles: Obstacles, touches: Touches) {
    this.#obstacles = obstacles;
    this.#touches = touches;
  }

  pushApart(bodies: readonly MovingBody[], count: number): void {
    this.#findLimits(bodies, count);
    // From the bottom up, so that one pass pins a whole stack to the floor.
    this.#limits.sort((first, second) => second.height - first.height);
    for (let pass = 0, moved = true; pass < PASSES && moved; pass++) {
      moved = false;
      for (const limit of this.#limits) if (this.#enforce(limit)) moved = true;
    }
    for (const limit of this.#limits) {
      const { a, b, normalX, normalY } = limit;
      if (!limit.met) continue;
      if (limit.lightnessA > 0) a.touch(b.entity, normalX, normalY);
      if (limit.lightnessB > 0) b.touch(a.entity, -normalX, -normalY);
      const depth = this.#shortfall(limit);
      this.#touches.add(a.entity, b.entity, RECORD.BLOCKED, limit, depth > a.skin ? depth : 0);
    }
  }

  #findLimits(bodies: readonly MovingBody[], count: number): void {
    const ways = this.#ways;
    let anySolid = false;
    ways.count = 0;
    for (let index = 0; index < count; index++) {
      const { x, y, startX, startY, forms, formCount } = bodies[index];
      for (let part = 0; part < formCount; part++) {
        const form = forms[part];
        const reachX = form.halfWidth + form.radius + NEAR / 2;
        const reachY = form.halfHeight + form.radius + NEAR / 2;
        const at = ways.claim(index, part);
        ways.boxes[at] = Math.min(x, startX) + form.x - reachX;
        ways.boxes[at + 1] = Math.min(y, startY) + form.y - reachY;
        ways.boxes[at + 2] = Math.max(x, startX) + form.x + reachX;
        ways.boxes[at + 3] = Math.max(y, startY) + form.y + reachY;
        anySolid ||= form.solid;
      }
    }
    this.#limits.length = 0;
    if (!anySolid) return;
    ways.index();
    const pairs = ways.tree.pairs();
    for (let at = 0; at < pairs.length; at += 2) {
      const a = bodies[ways.entities[pairs[at]]];
      const b = bodies[ways.entities[pairs[at + 1]]];
      this.#limit(a, a.forms[ways.parts[pairs[at]]], b, b.forms[ways.parts[pairs[at + 1]]]);
    }
  }

  #limit(a: MovingBody, formA: ColliderShape, b: MovingBody, formB: ColliderShape): void {
    if (!(formA.solid || formB.solid) || !formA.meets(formB)) return;
    const probe = formA.against(formB, this.#probe);
    probe.x += a.startX - b.startX;
    probe.y += a.startY - b.startY;
    const wasInside = probe.measure() < -a.skin;
    const gap = findPlane(probe, a.x - a.startX - (b.x - b.startX), a.y - a.startY - (b.y - b.startY), a.skin);
    if (Number.isNaN(gap)) return;
    const side = wasInside ? 0 : sideOf(probe.normalX, probe.normalY);
    if ((formB.oneWay && side !== UP) || (formA.oneWay && side !== DOWN)) return;
    const limit = (this.#spare[this.#limits.length] ??= new Limit());
    limit.a = a;
    limit.b = b;
    limit.normalX = probe.normalX;
    limit.normalY = probe.normalY;
    limit.least = (a.x - b.x) * probe.normalX + (a.y - b.y) * probe.normalY - gap;
    limit.lightnessA = formB.solid ? a.lightness : 0;
    limit.lightnessB = formA.solid ? b.lightness : 0;
    limit.met = false;
    limit.height = a.y + b.y;
    this.#limits.push(limit);
  }

  #shortfall({ a, b, normalX, normalY, least }: Limit): number {
    return least - ((a.x - b.x) * normalX + (a.y - b.y) * normalY);
  }

  #enforce(limit: Limit): boolean {
    const { a, b, normalX, normalY } = limit;
    const depth = this.#shortfall(limit);
    if (depth < -a.skin) return false;
    limit.met = true;
    const sideA = sideOf(normalX, normalY);
    const sideB = sideOf(-normalX, -normalY);
    const lightnessA = a.pinned & sideA ? 0 : limit.lightnessA;
    const lightnessB = b.pinned & sideB ? 0 : limit.lightnessB;
    if (lightnessA + lightnessB === 0) return false;
    if (lightnessA === 0) b.pinned |= sideA;
    if (lightnessB === 0) a.pinned |= sideB;
    const shareA = lightnessA / (lightnessA + lightnessB);
    const speed = Math.max(0, (b.velocityX - a.velocityX) * normalX + (b.velocityY - a.velocityY) * normalY);
    const change = speed * (speed > Math.max(a.restSpeed, b.restSpeed) ? 1 + Math.max(a.bounce, b.bounce) : 1);
    this.#shove(a, limit, shareA, change, depth);
    this.#shove(b, limit, shareA - 1, change, depth);
    return depth > NEGLIGIBLE || speed > NEGLIGIBLE;
  }

  #shove(body: MovingBody, { normalX, normalY }: Limit, share: number, speed: number, depth: number): void {
    if (share === 0) return;
    body.velocityX += normalX * speed * share;
    body.velocityY += normalY * speed * share;
    if (depth > NEGLIGIBLE) this.#obstacles.slide(body, normalX * depth * share, normalY * depth * share, AT_END);
  }
}
