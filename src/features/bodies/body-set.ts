import { hasBit } from '../../core/world/bits.ts';
import { MAX_COORDINATE, checkShape } from '../collisions/box-set.ts';
import { ColliderShape, partsOf } from '../collisions/colliders.ts';
import { STEEPEST, carrierOf, refuseBody, skinAt, travelOf, type BodyColumns } from './body-columns.ts';

export const TRAIT = {
  ROUND: 1,
  SOLID: 2,
  /** It is one-way, a polygon, tiny or of several colliders, so that its bounds do not say all. */
  INTRICATE: 4,
  /** It has another `layer` or `mask` than the usual. */
  LAYERED: 8,
  NO_COLLIDER: 16,
} as const;
const { ROUND, SOLID, INTRICATE, LAYERED, NO_COLLIDER } = TRAIT;

/** A body's colliders that stop it, whose `x` and `y` are offsets from its own. They are kept and used again. */
export class BodyForms {
  readonly list: ColliderShape[] = [];
  count = 0;

  load({ colliders, hasCollider }: BodyColumns, e: number): this {
    this.count = 0;
    // Shapes are met when shrunk by the skin, which leaves a crack between two that abut. No body is as thin as that.
    const least = 2 * skinAt(colliders.x[e], colliders.y[e]);
    for (let part = 0, parts = hasBit(hasCollider, e) ? partsOf(colliders, e) : 0; part < parts; part++) {
      const form = checkShape((this.list[this.count] ??= new ColliderShape()).load(colliders, e, part));
      form.x -= colliders.x[e];
      form.y -= colliders.y[e];
      if (form.radius > 0) form.radius = Math.max(form.radius, least);
      form.halfWidth = Math.max(form.halfWidth, least - form.radius);
      form.halfHeight = Math.max(form.halfHeight, least - form.radius);
      // An extra collider with `solid: false` is a sensor, such as a reach or a hurtbox, and must not stop its body.
      if (part === 0 || colliders.extras?.get(e)?.[part - 1].solid !== false) this.count++;
    }
    return this;
  }
}

/** The bodies of one tick as flat columns, by slot. The slot after the last stands for every obstacle, and never moves. */
export class BodySet {
  columns!: BodyColumns;
  count = 0;
  entities = new Int32Array(0);
  traits = new Uint8Array(0);
  /** `centreX, centreY, halfWidth, halfHeight` round its colliders, as the tick starts. */
  bounds = new Float64Array(0);
  /** `x, y` of its `Transform` then, and of its move from there, and of its velocity. */
  starts = new Float64Array(0);
  moves = new Float64Array(0);
  velocities = new Float64Array(0);
  /** `x, y` of the part of its move that a platform gives it. */
  carried = new Float64Array(0);
  lightness = new Float64Array(0);
  /** The sides on which it touches something solid, and `SQUEEZED`. */
  touching = new Uint8Array(0);
  floors = new Int32Array(0);
  anySolid = false;
  anyBounce = false;
  /** The scene has gravity. */
  weighed = false;
  readonly #forms = new BodyForms();

  /** Takes each entity into its slot, with the velocity that gravity and friction leave it, and the move that makes. */
  load(columns: BodyColumns, list: Uint32Array, slots: Int32Array): void {
    const count = (this.count = list.length);
    this.columns = columns;
    this.weighed = columns.gravity.x !== 0 || columns.gravity.y !== 0;
    if (this.entities.length <= count) this.#reserve(Math.ceil(count * 1.25) + 1);
    this.touching.fill(0, 0, count);
    this.floors.fill(-1, 0, count);
    this.carried.fill(0, 0, 2 * count);
    for (const pairs of [this.moves, this.velocities]) pairs.fill(0, 2 * count, 2 * count + 2);
    this.#loadMotion(list, slots);
    this.#loadBounds(list, slots);
    if (columns.gravity.y !== 0) this.#carry();
  }

  skin(slot: number): number {
    return skinAt(this.starts[2 * slot], this.starts[2 * slot + 1]);
  }

  #loadMotion(list: Uint32Array, slots: Int32Array): void {
    const { entities, starts, moves, velocities, lightness, columns } = this;
    const { velocityX, velocityY, hasVelocity, dt } = columns;
    const { mass, gravityScale, bounce, friction, onFloor, maxSlope, stepHeight } = columns.body;
    const { x, y, static: isStatic } = columns.colliders;
    const { x: gravityX, y: gravityY } = columns.gravity;
    let bouncing = 0;
    for (let index = 0; index < list.length; index++) {
      const e = list[index] | 0;
      const slot = slots[index];
      const pull = gravityScale[e] * dt;
      let speedX = velocityX[e];
      if (friction[e] !== 0 && onFloor[e]) speedX -= Math.sign(speedX) * Math.min(Math.abs(speedX), friction[e] * dt);
      speedX += gravityX * pull;
      const speedY = velocityY[e] + gravityY * pull;
      const reach = Math.abs(x[e]) + Math.abs(y[e]) + Math.abs(speedX) + Math.abs(speedY);
      const inRange = maxSlope[e] >= 0 && maxSlope[e] <= STEEPEST && stepHeight[e] >= 0;
      const sound = inRange && reach + Math.abs(bounce[e]) + stepHeight[e] <= MAX_COORDINATE;
      if (!(sound && mass[e] > 0 && mass[e] < Infinity && isStatic[e] === 0 && (hasVelocity[e >> 5] >> e) & 1)) {
        refuseBody(columns, e);
      }
      entities[slot] = e;
      starts[2 * slot] = x[e];
      starts[2 * slot + 1] = y[e];
      velocities[2 * slot] = speedX;
      velocities[2 * slot + 1] = speedY;
      moves[2 * slot] = speedX * dt;
      moves[2 * slot + 1] = speedY * dt;
      lightness[slot] = 1 / mass[e];
      bouncing |= +(bounce[e] > 0);
    }
    this.anyBounce = bouncing !== 0;
  }

  #loadBounds(list: Uint32Array, slots: Int32Array): void {
    const { bounds, traits } = this;
    const { x, y, width, height, radius, offsetX, offsetY, layer, mask, solid, oneWay } = this.columns.colliders;
    const { extras, polygons } = this.columns.colliders;
    const anyIntricate = Boolean(extras?.size) || Boolean(polygons?.size);
    let all = 0;
    for (let index = 0; index < list.length; index++) {
      const e = list[index] | 0;
      const slot = slots[index];
      const round = radius[e];
      const halfWidth = round === 0 ? width[e] / 2 : round;
      const halfHeight = round === 0 ? height[e] / 2 : round;
      const centreX = x[e] + offsetX[e];
      const centreY = y[e] + offsetY[e];
      const reach = Math.abs(centreX) + Math.abs(centreY) + halfWidth + halfHeight;
      const least = 2 * skinAt(reach, 0);
      const plain = reach <= MAX_COORDINATE && halfWidth >= least && halfHeight >= least && oneWay[e] === 0;
      if (!plain || (anyIntricate && (extras?.has(e) || polygons?.has(e)))) {
        all |= traits[slot] = this.#loadIntricate(e, slot);
        continue;
      }
      bounds[4 * slot] = centreX;
      bounds[4 * slot + 1] = centreY;
      bounds[4 * slot + 2] = halfWidth;
      bounds[4 * slot + 3] = halfHeight;
      const layered = ((layer[e] ^ 1) | ~mask[e]) === 0 ? 0 : LAYERED;
      all |= traits[slot] = (round === 0 ? 0 : ROUND) | (solid[e] === 0 ? 0 : SOLID) | layered;
    }
    this.anySolid = (all & SOLID) !== 0;
  }

  #loadIntricate(e: number, slot: number): number {
    const { list, count } = this.#forms.load(this.columns, e);
    let [left, top, right, bottom] = count > 0 ? [Infinity, Infinity, -Infinity, -Infinity] : [0, 0, 0, 0];
    let traits = count > 0 ? INTRICATE : NO_COLLIDER;
    for (let part = 0; part < count; part++) {
      const { x, y, halfWidth, halfHeight, radius, solid } = list[part];
      left = Math.min(left, x - halfWidth - radius);
      top = Math.min(top, y - halfHeight - radius);
      right = Math.max(right, x + halfWidth + radius);
      bottom = Math.max(bottom, y + halfHeight + radius);
      if (solid) traits |= SOLID;
    }
    this.bounds[4 * slot] = this.starts[2 * slot] + (left + right) / 2;
    this.bounds[4 * slot + 1] = this.starts[2 * slot + 1] + (top + bottom) / 2;
    this.bounds[4 * slot + 2] = (right - left) / 2;
    this.bounds[4 * slot + 3] = (bottom - top) / 2;
    return traits;
  }

  #carry(): void {
    const { columns, entities, moves, carried } = this;
    const { floor, gravityScale } = columns.body;
    for (let slot = 0; slot < this.count; slot++) {
      const e = entities[slot];
      const carrier = floor[e] !== 0 && columns.gravity.y * gravityScale[e] > 0 ? carrierOf(columns, e) : null;
      if (carrier === null) continue;
      for (let axis = 0; axis < 2; axis++)
        moves[2 * slot + axis] += carried[2 * slot + axis] = travelOf(columns, carrier, axis);
    }
  }

  #reserve(capacity: number): void {
    this.entities = new Int32Array(capacity);
    this.traits = new Uint8Array(capacity);
    this.bounds = new Float64Array(4 * capacity);
    this.starts = new Float64Array(2 * capacity);
    this.moves = new Float64Array(2 * capacity);
    this.velocities = new Float64Array(2 * capacity);
    this.carried = new Float64Array(2 * capacity);
    this.lightness = new Float64Array(capacity);
    this.touching = new Uint8Array(capacity);
    this.floors = new Int32Array(capacity);
  }
}
