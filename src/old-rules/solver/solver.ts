// Frozen: recordings of rules 1 and 2 replay to their hashes only while this does just what it does.
import type { Entity } from '../../core/values/entity.ts';
import { hasBit } from '../../core/world/bits.ts';
import type { NumberArray } from '../../core/world/block.ts';
import { keys } from '../../core/world/keys.ts';
import type { Lookup } from '../../core/world/lookup.ts';
import { follow, referTo } from '../../core/world/reference.ts';
import { GameError } from '../../errors/errors.ts';
import type { Vec2 } from '../../math/index.ts';
import { MAX_COORDINATE, checkShape } from '../../features/collisions/box-set.ts';
import { Collider } from '../../features/collisions/collider.ts';
import { partsOf, readColliders, type Colliders } from '../../features/collisions/colliders.ts';
import { travelSinceSwap } from '../../features/collisions/overlaps.ts';
import { Touches } from '../../features/collisions/touches.ts';
import { Velocity } from '../../features/motion/velocity.ts';
import { BodyPairs } from './body-pairs.ts';
import { Body } from '../../features/bodies/body.ts';
import { DOWN, LEFT, MovingBody, RIGHT, UP } from './moving-body.ts';
import { Obstacles, THROUGHOUT } from './obstacles.ts';

const LEAST_SKIN = 0.01;
/** Four times the spacing of 32-bit floats, as a share of their size. */
const ROUNDING = 1 / 2_097_152;
const TALLEST_CARRIED_STACK = 32;

type BodyColumns = Readonly<Record<keyof typeof Body.fields, NumberArray>>;

/** What one tick's solving reads and writes. */
interface Scene {
  readonly colliders: Colliders;
  readonly body: BodyColumns;
  readonly velocity: readonly Float32Array[];
  readonly generations: Uint32Array;
  readonly isBody: Uint32Array;
  readonly hasVelocity: Uint32Array;
  readonly hasCollider: Uint32Array;
  readonly gravity: Vec2;
  readonly dt: number;
}

function readScene(lookup: Lookup, gravity: Vec2, dt: number): Scene {
  const array = <T extends NumberArray>(key: string): T => lookup.findArray(key) as T;
  const fields = Object.keys(Body.fields).map((field) => [field, array(keys.field(Body.name, field))]);
  return {
    colliders: readColliders(lookup, 'now'),
    body: Object.fromEntries(fields) as BodyColumns,
    velocity: ['x', 'y'].map((axis) => array(keys.field(Velocity.name, axis))),
    generations: array(keys.generations),
    isBody: array(keys.members(Body.name)),
    hasVelocity: array(keys.members(Velocity.name)),
    hasCollider: array(keys.members(Collider.name)),
    gravity,
    dt,
  };
}

/** An obstacle with a `Velocity` has come that far, so moving it by hand is a jump. Any other is followed. */
function travelOf({ colliders, velocity, hasVelocity, dt }: Scene, entity: Entity, axis: number): number {
  const driven = hasBit(hasVelocity, entity) && hasBit(colliders.wasPlaced, entity);
  return driven ? velocity[axis][entity] * dt : travelSinceSwap(colliders, entity, axis);
}

/** The obstacle at the bottom of the stack that a body stood on in the last tick. */
function carrierOf({ body, generations, isBody }: Scene, entity: Entity): Entity | null {
  let below = follow(generations, body.floor[entity]);
  for (let height = 0; below !== null && hasBit(isBody, below); height++) {
    below = height < TALLEST_CARRIED_STACK ? follow(generations, body.floor[below]) : null;
  }
  return below;
}

function checkBody({ colliders, body, velocity, hasVelocity }: Scene, e: Entity, reach: number): void {
  let problem: string | undefined;
  if (!hasBit(hasVelocity, e)) problem = 'no Velocity.\nAdd Velocity().';
  else if (colliders.static[e] !== 0) problem = 'a static collider.\nRemove one of the two.';
  else if (!(body.mass[e] > 0 && body.mass[e] < Infinity))
    problem = `a mass of ${body.mass[e]}.\nKeep it finite and above 0.`;
  else if (!(reach <= MAX_COORDINATE)) {
    const state = `${colliders.x[e]}, ${colliders.y[e]} with a velocity of ${velocity[0][e]}, ${velocity[1][e]}`;
    problem = `is at ${state}.\nKeep those and its Body's fields finite.`;
  }
  if (problem) throw new GameError(`Entity ${e} has a Body and ${problem}`);
}

function take(scene: Scene, moving: MovingBody, e: Entity): void {
  const { colliders, body, velocity, gravity, dt } = scene;
  const pull = body.gravityScale[e] * dt;
  const braking = body.onFloor[e] ? Math.min(Math.abs(velocity[0][e]), body.friction[e] * dt) : 0;
  moving.entity = e;
  moving.x = colliders.x[e];
  moving.y = colliders.y[e];
  moving.velocityX = velocity[0][e] + gravity.x * pull - Math.sign(velocity[0][e]) * braking;
  moving.velocityY = velocity[1][e] + gravity.y * pull;
  moving.lightness = 1 / body.mass[e];
  moving.bounce = body.bounce[e];
  moving.restSpeed = 2 * (Math.abs(gravity.x * pull) + Math.abs(gravity.y * pull));
  moving.skin = LEAST_SKIN + Math.max(Math.abs(moving.x), Math.abs(moving.y)) * ROUNDING;
  moving.touching = moving.pinned = moving.formCount = 0;
  moving.floor = -1;
  const speed = Math.abs(moving.velocityX) + Math.abs(moving.velocityY);
  checkBody(scene, e, Math.abs(moving.x) + Math.abs(moving.y) + speed + Math.abs(moving.bounce));
  for (let part = 0, parts = hasBit(scene.hasCollider, e) ? partsOf(colliders, e) : 0; part < parts; part++) {
    const form = checkShape(moving.addForm().load(colliders, e, part));
    form.x -= moving.x;
    form.y -= moving.y;
    // An extra collider with `solid: false` is a sensor, such as a reach or a hurtbox, and must not stop its body.
    if (part > 0 && colliders.extras?.get(e)?.[part - 1].solid === false) moving.formCount--;
  }
}

function put({ colliders, body, velocity, generations }: Scene, moving: MovingBody): void {
  const { entity: e, touching } = moving;
  colliders.x[e] = moving.x;
  colliders.y[e] = moving.y;
  velocity[0][e] = moving.velocityX;
  velocity[1][e] = moving.velocityY;
  body.onFloor[e] = touching & DOWN ? 1 : 0;
  body.onCeiling[e] = touching & UP ? 1 : 0;
  body.onWall[e] = touching & RIGHT ? 1 : touching & LEFT ? -1 : 0;
  body.floor[e] = moving.floor < 0 ? 0 : referTo(generations, moving.floor);
}

export interface SolverTask {
  /** The entities with a `Body` and a `Transform`. */
  readonly bodies: Uint32Array;
  /** The entities with a `Collider` and a `Transform` and no `Body`. */
  readonly others: Uint32Array;
  readonly gravity: Vec2;
  readonly dt: number;
}

/** Moves every `Body` through one tick. It keeps nothing from one tick to the next but memory and the static tree. */
export class Solver {
  readonly #touches = new Touches();
  readonly #obstacles = new Obstacles(this.#touches);
  readonly #crowd = new BodyPairs(this.#obstacles, this.#touches);
  readonly #allMoving: MovingBody[] = [];

  /** Gives the pairs that block each other, as a sorted list of touches that the next call overwrites. */
  solve(lookup: Lookup, { bodies, others, gravity, dt }: SolverTask): Float32Array {
    const scene = readScene(lookup, gravity, dt);
    const obstacles = this.#obstacles;
    this.#touches.clear();
    obstacles.refresh(scene.colliders, others, (entity, axis) => travelOf(scene, entity, axis));
    for (let index = 0; index < bodies.length; index++) {
      const moving = (this.#allMoving[index] ??= new MovingBody());
      take(scene, moving, bodies[index]);
      obstacles.escape(moving);
      moving.startX = moving.x;
      moving.startY = moving.y;
      const carrier = gravity.y * scene.body.gravityScale[moving.entity] > 0 ? carrierOf(scene, moving.entity) : null;
      const carried = carrier !== null && scene.colliders.static[carrier] === 0;
      const moveX = moving.velocityX * dt + (carried ? travelOf(scene, carrier, 0) : 0);
      const moveY = moving.velocityY * dt + (carried ? travelOf(scene, carrier, 1) : 0);
      obstacles.slide(moving, moveX, moveY, THROUGHOUT);
    }
    this.#crowd.pushApart(this.#allMoving, bodies.length);
    for (let index = 0; index < bodies.length; index++) {
      obstacles.feel(this.#allMoving[index]);
      put(scene, this.#allMoving[index]);
    }
    return this.#touches.sorted();
  }
}
