import { Probe } from '../collisions/geometry.ts';
import { BodyForms, TRAIT, type BodySet } from './body-set.ts';
import { Constraints } from './constraints.ts';
import type { NearPairs } from './near-pairs.ts';
import { SIDE, sideOf } from './sides.ts';

const { ROUND, SOLID, INTRICATE, LAYERED, NO_COLLIDER } = TRAIT;
const { UP, DOWN } = SIDE;
/** Faces this close, that slide by no more, are kept apart before they meet. */
const NEAR = 1;
/** Where two circles with one centre go: the turn from one entity to the next, so that a heap spreads every way. */
const SPREAD = [1, 0, 0.6, 0.8, -0.6, 0.8, 0.8, -0.6, 0, 1, -0.8, -0.6, 0.96, 0.28];

/**
 * Turns near pairs into constraints. A pair that is not yet face to face waits until the moves really make it meet:
 * only so is the side of the next crate in a row never felt by a body that the row holds up.
 */
export class PairConstraints {
  readonly list = new Constraints();
  readonly #bodies: BodySet;
  /** `a, b, partA, partB` for each pair that waits. */
  readonly #waiting: number[] = [];
  #times = new Float64Array(0);
  #earliest = new Float64Array(0);
  readonly #probe = new Probe();
  readonly #forms = [new BodyForms(), new BodyForms()];
  // What `#aim` leaves beside the probe.
  #moveX = 0;
  #moveY = 0;
  #share = 0;
  #reach = 0;
  /** The only side on which the first may be held, if either is one-way. */
  #onlySide = 0;

  constructor(bodies: BodySet) {
    this.#bodies = bodies;
  }

  clear(): void {
    this.list.count = this.#waiting.length = 0;
  }

  take({ pairs, length }: NearPairs): void {
    const { list } = this;
    const { bounds, moves, traits, lightness } = this.#bodies;
    list.reserve(length >> 1);
    for (let at = 0; at < length; at += 2) {
      const a = pairs[at];
      const b = pairs[at + 1];
      const unusual = (traits[a] ^ (ROUND | SOLID)) | (traits[b] ^ (ROUND | SOLID));
      if (unusual !== 0 && !this.#takeUnusual(a, b, unusual, (length - at) >> 1)) continue;
      let x = bounds[4 * a] - bounds[4 * b];
      let y = bounds[4 * a + 1] - bounds[4 * b + 1];
      const startX = x;
      const startY = y;
      const reach = bounds[4 * a + 2] + bounds[4 * b + 2];
      const beyond = x * x + y * y - reach * reach;
      if (beyond > 0) {
        // The normal is taken where they would meet, or else where they come closest.
        const moveX = moves[2 * a] - moves[2 * b];
        const moveY = moves[2 * a + 1] - moves[2 * b + 1];
        const speed = moveX * moveX + moveY * moveY;
        const towards = -(x * moveX + y * moveY);
        const room = towards * towards - speed * beyond;
        if (4 * speed > reach * reach && (room < 0 || towards <= 0)) {
          this.#waiting.push(a, b, 0, 0);
          continue;
        }
        const time = towards > 0 ? Math.min(1, (towards - (room > 0 ? Math.sqrt(room) : 0)) / speed) : 0;
        x += moveX * time;
        y += moveY * time;
      } else if (x === 0 && y === 0) {
        x = SPREAD[2 * ((a + 3 * b) % 7)];
        y = SPREAD[2 * ((a + 3 * b) % 7) + 1];
      }
      const distance = Math.sqrt(x * x + y * y);
      const normalX = x / distance;
      const normalY = y / distance;
      const share = lightness[a] / (lightness[a] + lightness[b]);
      list.add(a, b, normalX, normalY, startX * normalX + startY * normalY - reach, share, reach);
    }
  }

  /**
   * Constrains the waiting pairs that the moves now make overlap by more than a share of their reach. Unless `all`,
   * a corner counts only as the first thing that either body meets, since that may turn it from the rest.
   */
  takeMet(tolerance: number, all: boolean): void {
    const waiting = this.#waiting;
    if (waiting.length === 0) return;
    const { count } = this.#bodies;
    if (4 * this.#times.length < waiting.length) this.#times = new Float64Array(waiting.length >> 1);
    if (this.#earliest.length < count) this.#earliest = new Float64Array(2 * count);
    const [times, earliest, probe] = [this.#times, this.#earliest.fill(1, 0, count), this.#probe];
    for (let at = 0; at < waiting.length; at += 4) {
      const a = waiting[at];
      const b = waiting[at + 1];
      this.#aim(a, b, waiting[at + 2], waiting[at + 3]);
      const met = this.#cast(a) && this.#depthAfterCast() > tolerance * this.#reachAlongNormal();
      times[at >> 2] = met ? probe.time : Infinity;
      if (!met) continue;
      earliest[a] = Math.min(earliest[a], probe.time);
      earliest[b] = Math.min(earliest[b], probe.time);
    }
    let kept = 0;
    for (let at = 0; at < waiting.length; at += 4) {
      const a = waiting[at];
      const b = waiting[at + 1];
      const time = times[at >> 2];
      if (time <= 1) this.#aim(a, b, waiting[at + 2], waiting[at + 3]);
      if (time <= 1 && (all || time <= Math.min(earliest[a], earliest[b]) || !this.#startsAtCorner(a))) {
        this.#cast(a);
        this.#addCast(a, b);
      } else {
        for (let n = 0; n < 4; n++) waiting[kept++] = waiting[at + n];
      }
    }
    waiting.length = kept;
  }

  /** Gives true for two solid circles that meet after all. `left` is how many pairs may yet need room. */
  #takeUnusual(a: number, b: number, unusual: number, left: number): boolean {
    if (unusual & NO_COLLIDER) return false;
    const { columns, entities } = this.#bodies;
    if ((unusual & INTRICATE) === 0) {
      const { layer, mask } = columns.colliders;
      if (!(layer[entities[a]] & mask[entities[b]] && layer[entities[b]] & mask[entities[a]])) return false;
      if (unusual === LAYERED) return true;
      this.#takeParts(a, b, 0, 0);
      return false;
    }
    const [first, second] = this.#forms.map((forms, n) => forms.load(columns, entities[n === 0 ? a : b]));
    for (let partA = 0; partA < first.count; partA++) {
      for (let partB = 0; partB < second.count; partB++) {
        const [formA, formB] = [first.list[partA], second.list[partB]];
        if ((formA.solid || formB.solid) && formA.meets(formB)) this.#takeParts(a, b, partA, partB);
      }
    }
    this.list.reserve(left);
    return false;
  }

  #takeParts(a: number, b: number, partA: number, partB: number): void {
    const probe = this.#probe;
    const skin = this.#bodies.skin(a);
    this.#aim(a, b, partA, partB);
    const atCorner = this.#startsAtCorner(a);
    const { distance, normalX, normalY } = probe;
    const sliding = Math.abs(this.#moveX * normalY - this.#moveY * normalX);
    if (distance < -skin) {
      // Two squares on one spot part along either axis, or a heap of them would become a column.
      if (probe.x === 0 && probe.y === 0 && probe.halfWidth === probe.halfHeight && !probe.outline && (a ^ b) & 1)
        [probe.normalX, probe.normalY] = [normalY, normalX];
      if (this.#onlySide === 0) this.#add(a, b, distance);
    } else if (!atCorner && this.#holds() && (distance <= skin || (distance <= NEAR && sliding <= NEAR))) {
      this.#add(a, b, distance);
    } else if (!atCorner && this.#cast(a)) {
      this.#addCast(a, b);
    } else {
      this.#waiting.push(a, b, partA, partB);
    }
  }

  /** Sets the probe to a collider of one body against one of another, as they start. */
  #aim(a: number, b: number, partA: number, partB: number): void {
    const { columns, entities, traits, bounds, starts, moves, lightness } = this.#bodies;
    const probe = this.#probe;
    let solidA = (traits[a] & SOLID) !== 0;
    let solidB = (traits[b] & SOLID) !== 0;
    this.#onlySide = 0;
    if ((traits[a] | traits[b]) & INTRICATE) {
      const formA = this.#forms[0].load(columns, entities[a]).list[partA];
      const formB = this.#forms[1].load(columns, entities[b]).list[partB];
      formA.against(formB, probe);
      probe.x += starts[2 * a] - starts[2 * b];
      probe.y += starts[2 * a + 1] - starts[2 * b + 1];
      [solidA, solidB] = [formA.solid, formB.solid];
      if (formA.oneWay || formB.oneWay) this.#onlySide = formB.oneWay ? DOWN : UP;
      const dropping = columns.body.dropThrough[entities[formB.oneWay ? a : b]] !== 0;
      if (this.#onlySide !== 0 && (dropping || formA.oneWay === formB.oneWay)) this.#onlySide = -1;
    } else {
      probe.outline = undefined;
      probe.x = bounds[4 * a] - bounds[4 * b];
      probe.y = bounds[4 * a + 1] - bounds[4 * b + 1];
      const roundA = traits[a] & ROUND;
      const roundB = traits[b] & ROUND;
      probe.radius = roundA * bounds[4 * a + 2] + roundB * bounds[4 * b + 2];
      probe.halfWidth = (1 - roundA) * bounds[4 * a + 2] + (1 - roundB) * bounds[4 * b + 2];
      probe.halfHeight = (1 - roundA) * bounds[4 * a + 3] + (1 - roundB) * bounds[4 * b + 3];
    }
    this.#moveX = moves[2 * a] - moves[2 * b];
    this.#moveY = moves[2 * a + 1] - moves[2 * b + 1];
    // A body gives way only to what is solid.
    this.#share = solidA && solidB ? lightness[a] / (lightness[a] + lightness[b]) : +solidB;
    this.#reach = probe.outline ? Math.min(probe.halfWidth, probe.halfHeight) / 2 + probe.radius : 0;
  }

  #startsAtCorner(a: number): boolean {
    const probe = this.#probe;
    probe.measure();
    return probe.onCorner || probe.atCorner(this.#bodies.skin(a));
  }

  #holds(): boolean {
    return this.#onlySide === 0 || this.#onlySide === sideOf(-this.#probe.normalX, -this.#probe.normalY);
  }

  #cast(a: number): boolean {
    this.#probe.shrink(this.#bodies.skin(a));
    return this.#probe.cast(this.#moveX, this.#moveY) && this.#holds();
  }

  #depthAfterCast(): number {
    const { normalX, normalY, time } = this.#probe;
    return -(this.#moveX * normalX + this.#moveY * normalY) * (1 - time);
  }

  #reachAlongNormal(): number {
    const { normalX, normalY, halfWidth, halfHeight, radius } = this.#probe;
    return this.#reach || halfWidth * Math.abs(normalX) + halfHeight * Math.abs(normalY) + radius;
  }

  #addCast(a: number, b: number): void {
    const probe = this.#probe;
    const approach = -(this.#moveX * probe.normalX + this.#moveY * probe.normalY);
    this.#add(a, b, approach * probe.time - probe.depthOfShrunk(this.#bodies.skin(a)));
  }

  #add(a: number, b: number, gap: number): void {
    this.list.reserve(1);
    this.list.add(a, b, this.#probe.normalX, this.#probe.normalY, gap, this.#share, this.#reachAlongNormal());
  }
}
