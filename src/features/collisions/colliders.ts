import type { Entity } from '../../core/values/entity.ts';
import type { NumberArray } from '../../core/world/block.ts';
import { keys, type Side } from '../../core/world/keys.ts';
import type { Lookup } from '../../core/world/lookup.ts';
import type { Vec2 } from '../../math/types.ts';
import { Transform } from '../transform/transform.ts';
import { Collider, ExtraColliders, PolygonCollider, type ExtraCollider } from './collider.ts';
import { convexOf, type Convex } from './convex.ts';
import type { Probe } from './geometry.ts';

const NO_FLOATS = new Float32Array(0);
const NO_WORDS = new Uint32Array(0);
const NO_BYTES = new Uint8Array(0);

/** The columns that say where every collider is. Those that the game does not use are empty. */
export interface Colliders {
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly width: Float32Array;
  readonly height: Float32Array;
  readonly radius: Float32Array;
  readonly offsetX: Float32Array;
  readonly offsetY: Float32Array;
  readonly layer: Uint32Array;
  readonly mask: Uint32Array;
  readonly solid: Uint8Array;
  readonly oneWay: Uint8Array;
  readonly static: Uint8Array;
  readonly continuous: Uint8Array;
  readonly extras: ReadonlyMap<Entity, readonly ExtraCollider[]> | undefined;
  readonly polygons: ReadonlyMap<Entity, readonly Vec2[]> | undefined;
  /** Who had a `Transform` at the last swap, and where it was. */
  readonly wasPlaced: Uint32Array;
  readonly wasX: Float32Array;
  readonly wasY: Float32Array;
}

/** Making a key costs more than finding what it names. */
const known = new Map<string, Record<Side, Record<string, string>>>();

function keyOf({ name }: { name: string }, field: string, side: Side): string {
  if (!known.has(name)) known.set(name, { now: {}, past: {} });
  return ((known.get(name) as Record<Side, Record<string, string>>)[side][field] ??= keys.on(
    side,
    keys.field(name, field),
  ));
}

const PLACED_BEFORE = keys.on('past', keys.members(Transform.name));

export function readColliders(lookup: Lookup, side: Side): Colliders {
  const place = (field: string, on: Side): Float32Array => lookup.findArray(keyOf(Transform, field, on)) ?? NO_FLOATS;
  const own = <T extends NumberArray>(field: string, missing: T): T =>
    lookup.findArray(keyOf(Collider, field, side)) ?? missing;
  return {
    x: place('x', side),
    y: place('y', side),
    width: own('width', NO_FLOATS),
    height: own('height', NO_FLOATS),
    radius: own('radius', NO_FLOATS),
    offsetX: own('offsetX', NO_FLOATS),
    offsetY: own('offsetY', NO_FLOATS),
    layer: own('layer', NO_WORDS),
    mask: own('mask', NO_WORDS),
    solid: own('solid', NO_BYTES),
    oneWay: own('oneWay', NO_BYTES),
    static: own('static', NO_BYTES),
    continuous: own('continuous', NO_BYTES),
    extras: lookup.findValue(keyOf(ExtraColliders, 'list', side)),
    polygons: lookup.findValue(keyOf(PolygonCollider, 'points', side)),
    wasPlaced: lookup.findArray(PLACED_BEFORE) ?? NO_WORDS,
    wasX: place('x', 'past'),
    wasY: place('y', 'past'),
  };
}

/** One collider, loaded for a closer look. */
export class ColliderShape {
  entity: Entity = 0;
  /** Its centre. */
  x = 0;
  y = 0;
  halfWidth = 0;
  halfHeight = 0;
  radius = 0;
  layer = 0;
  mask = 0;
  solid = false;
  oneWay = false;
  /** With one, the centre and the half sizes are those of its bounding box. */
  polygon: Convex | undefined = undefined;

  /** Part 0 is the entity's `Collider`, and the rest are its `ExtraColliders`. */
  load(colliders: Colliders, entity: Entity, part: number): this {
    const extra = part > 0 ? colliders.extras?.get(entity)?.[part - 1] : undefined;
    this.entity = entity;
    this.x = colliders.x[entity] + (extra ? (extra.offsetX ?? 0) : colliders.offsetX[entity]);
    this.y = colliders.y[entity] + (extra ? (extra.offsetY ?? 0) : colliders.offsetY[entity]);
    this.radius = extra ? (extra.radius ?? 0) : colliders.radius[entity];
    this.halfWidth = this.radius > 0 ? 0 : (extra ? (extra.width ?? 0) : colliders.width[entity]) / 2;
    this.halfHeight = this.radius > 0 ? 0 : (extra ? (extra.height ?? 0) : colliders.height[entity]) / 2;
    this.layer = (extra?.layer ?? colliders.layer[entity]) | 0;
    this.mask = (extra?.mask ?? colliders.mask[entity]) | 0;
    this.solid = extra?.solid ?? colliders.solid[entity] !== 0;
    this.oneWay = extra?.oneWay ?? colliders.oneWay[entity] !== 0;
    const points = part === 0 && colliders.polygons?.size ? colliders.polygons.get(entity) : undefined;
    const polygon = (this.polygon = points === undefined ? undefined : convexOf(entity, points));
    if (!polygon) return this;
    this.x += polygon.centreX;
    this.y += polygon.centreY;
    this.halfWidth = polygon.halfWidth;
    this.halfHeight = polygon.halfHeight;
    this.radius = 0;
    return this;
  }

  meets(other: ColliderShape): boolean {
    return this.entity !== other.entity && (this.layer & other.mask) !== 0 && (other.layer & this.mask) !== 0;
  }

  /** Sets the probe to this form's centre against the other form, grown by this one. */
  against(other: ColliderShape, probe: Probe): Probe {
    probe.halfWidth = this.halfWidth + other.halfWidth;
    probe.halfHeight = this.halfHeight + other.halfHeight;
    probe.radius = this.radius + other.radius;
    probe.x = this.x - other.x;
    probe.y = this.y - other.y;
    if (this.polygon || other.polygon) probe.setOutline(this, other);
    else probe.outline = undefined;
    return probe;
  }
}

export function partsOf(colliders: Colliders, entity: Entity): number {
  return 1 + (colliders.extras?.get(entity)?.length ?? 0);
}
