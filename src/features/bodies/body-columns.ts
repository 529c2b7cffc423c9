import type { Entity } from '../../core/values/entity.ts';
import { hasBit } from '../../core/world/bits.ts';
import type { ArrayOf, NumberArray } from '../../core/world/block.ts';
import { keys } from '../../core/world/keys.ts';
import type { Lookup } from '../../core/world/lookup.ts';
import { follow, referTo } from '../../core/world/reference.ts';
import { GameError } from '../../errors/errors.ts';
import type { Vec2 } from '../../math/types.ts';
import type { FlatTree } from '../../spatial/flat-tree.ts';
import { Collider } from '../collisions/collider.ts';
import type { ColliderIndex } from '../collisions/collider-index.ts';
import type { Colliders } from '../collisions/colliders.ts';
import { travelSinceSwap } from '../collisions/overlaps.ts';
import type { WallSearch } from '../collisions/wall-grid.ts';
import { Velocity } from '../motion/velocity.ts';
import { Body } from './body.ts';
import { SIDE } from './sides.ts';

const { LEFT, RIGHT, UP, DOWN } = SIDE;

/** Beside the sides that a body touches. */
export const SQUEEZED = 16;
/** It ends the tick far inside another. */
export const DEEP = 32;

/** A right angle, as a float rounds it. */
export const STEEPEST = 1.5708;
const LEAST_SKIN = 0.01;
/** Four times the spacing of 32-bit floats, as a share of their size. */
const ROUNDING = 1 / 2_097_152;
const TALLEST_CARRIED_STACK = 32;

type Fields = typeof Body.fields;
type Arrays = { f32: ArrayOf<'f32'>; i32: ArrayOf<'i32'>; bool: ArrayOf<'u8'>; ref: ArrayOf<'f64'> };

/** What one tick's solving reads and writes. */
export interface BodyColumns {
  readonly colliders: Colliders;
  readonly walls: WallSearch;
  /** The world's own, since it keeps the tree of the static ones. */
  readonly obstacles: ColliderIndex<FlatTree>;
  readonly body: { readonly [Name in keyof Fields]: Arrays[Fields[Name]['kind']] };
  readonly velocityX: Float32Array;
  readonly velocityY: Float32Array;
  readonly generations: Uint32Array;
  readonly isBody: Uint32Array;
  readonly hasVelocity: Uint32Array;
  readonly hasCollider: Uint32Array;
  readonly gravity: Vec2;
  readonly dt: number;
}

export function readBodyColumns(
  lookup: Lookup,
  given: Pick<BodyColumns, 'colliders' | 'walls' | 'obstacles' | 'gravity' | 'dt'>,
): BodyColumns {
  const { colliders, walls, obstacles, gravity, dt } = given;
  const array = <T extends NumberArray>(key: string): T => lookup.findArray(key) as T;
  const fields = Object.keys(Body.fields).map((field) => [field, array(keys.field(Body.name, field))]);
  return {
    colliders,
    walls,
    obstacles,
    // Copied, since V8 keeps an object that was filled key by key as a hash table.
    body: { ...Object.fromEntries(fields) } as BodyColumns['body'],
    velocityX: array(keys.field(Velocity.name, 'x')),
    velocityY: array(keys.field(Velocity.name, 'y')),
    generations: array(keys.generations),
    isBody: array(keys.members(Body.name)),
    hasVelocity: array(keys.members(Velocity.name)),
    hasCollider: array(keys.members(Collider.name)),
    gravity,
    dt,
  };
}

/** The overlap that does not count: more than a float's rounding at that place. */
export function skinAt(x: number, y: number): number {
  return LEAST_SKIN + Math.max(Math.abs(x), Math.abs(y)) * ROUNDING;
}

/** The speed below which a body does not bounce, so that gravity's pull within a tick cannot keep it hopping. */
export function restSpeedOf({ body, gravity, dt }: BodyColumns, entity: Entity): number {
  return 2 * (Math.abs(gravity.x) + Math.abs(gravity.y)) * Math.abs(body.gravityScale[entity]) * dt;
}

/** An obstacle with a `Velocity` has come that far, so moving it by hand is a jump. Any other is followed. */
export function travelOf(columns: BodyColumns, entity: Entity, axis: number): number {
  const { colliders, hasVelocity, dt } = columns;
  if (!hasBit(hasVelocity, entity) || !hasBit(colliders.wasPlaced, entity))
    return travelSinceSwap(colliders, entity, axis);
  return (axis === 0 ? columns.velocityX : columns.velocityY)[entity] * dt;
}

/** The moving obstacle at the bottom of the stack that a body stood on in the last tick. */
export function carrierOf({ body, colliders, generations, isBody }: BodyColumns, entity: Entity): Entity | null {
  let below = follow(generations, body.floor[entity]);
  for (let height = 0; below !== null && hasBit(isBody, below); height++) {
    below = height < TALLEST_CARRIED_STACK ? follow(generations, body.floor[below]) : null;
  }
  return below !== null && colliders.static[below] === 0 ? below : null;
}

/** Says what is wrong with a body that has been found unable to move. */
export function refuseBody({ colliders, body, velocityX, velocityY, hasVelocity }: BodyColumns, e: Entity): never {
  const state = `${colliders.x[e]}, ${colliders.y[e]} with a velocity of ${velocityX[e]}, ${velocityY[e]}`;
  let problem = `is at ${state}.\nKeep those and its Body's fields finite.`;
  if (!hasBit(hasVelocity, e)) problem = 'no Velocity.\nAdd Velocity().';
  else if (colliders.static[e] !== 0) problem = 'a static collider.\nRemove one of the two.';
  else if (!(body.mass[e] > 0 && body.mass[e] < Infinity))
    problem = `a mass of ${body.mass[e]}.\nKeep it finite and above 0.`;
  else if (!(body.maxSlope[e] >= 0 && body.maxSlope[e] <= STEEPEST))
    problem = `a maxSlope of ${body.maxSlope[e]}.\nGive it in radians, from 0 to Math.PI / 2.`;
  else if (body.stepHeight[e] < 0) problem = `a stepHeight of ${body.stepHeight[e]}.\nKeep it at 0 or above.`;
  throw new GameError(`Entity ${e} has a Body and ${problem}`);
}

/** `floor` is -1 for none. */
export function writeSurroundings(
  { body, generations }: BodyColumns,
  e: Entity,
  touching: number,
  floor: number,
): void {
  const right = +((touching & RIGHT) !== 0);
  body.onFloor[e] = +((touching & DOWN) !== 0);
  body.onCeiling[e] = +((touching & UP) !== 0);
  body.onWall[e] = right - (~right & +((touching & LEFT) !== 0));
  body.squeezed[e] = +((touching & SQUEEZED) !== 0);
  body.floor[e] = floor < 0 ? 0 : referTo(generations, floor);
}
