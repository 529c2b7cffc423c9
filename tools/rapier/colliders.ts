import { hashName } from '../../src/core/values/hash-name.ts';
import { bool, f32, math, u32, u8, type Entity, type Vec2 } from '../../src/index.ts';
import type { Bodies, SortOf } from './bodies.ts';
import { checkNumbers, checkPolygon, refuse } from './check.ts';
import { scratchColumns } from './columns.ts';
import { RigidCollider } from './components.ts';
import { EntityRecords, type Change } from './entity-records.ts';
import type { Library, ScaledWorld } from './library.ts';
import type { Data } from './declared-data.ts';

/** `owner` is one more than its body's entity, or 0. The place is on that body, or else in the world. */
const DERIVED = { owner: u32(), sort: u8(), x: f32(), y: f32(), rotation: f32(), polygon: u32(), hollow: bool() };
const FIELDS = { ...RigidCollider.fields, ...DERIVED };
type Row = Record<keyof typeof FIELDS, number>;

const PLACE = ['x', 'y', 'rotation', 'offsetX', 'offsetY'];

/** Rapier cannot work with a length below this many metres. */
const TINY = 1e-4;

/** Keeps Rapier's colliders those of the entities that have a `RigidCollider`. A polygon's points follow its change. */
export class Colliders {
  readonly records = new EntityRecords(FIELDS);
  /** By Rapier's handle. */
  readonly entities = new Map<number, Entity>();
  readonly #scratch = scratchColumns(DERIVED);
  readonly #digests = new WeakMap<object, number>();

  changes(data: Data, sortOf: SortOf, scale: number): Change[] {
    const { colliders, children, polygons, at, child, polygon } = data;
    const derived = this.#scratch(colliders);
    const { owner, sort, x, y, rotation } = derived;
    for (let index = 0; index < colliders.length; index++) {
      const e = colliders[index];
      sort[e] = sortOf(e);
      if (sort[e]) owner[e] = e + 1;
      else [x[e], y[e], rotation[e]] = [at.x[e], at.y[e], at.rotation[e]];
    }
    for (const e of children) {
      const parent = child.parent.get(e);
      if (parent === null || sortOf(e) || !sortOf(parent)) continue;
      sort[e] = sortOf(parent);
      [owner[e], x[e], y[e], rotation[e]] = [parent + 1, child.x[e], child.y[e], child.rotation[e]];
    }
    for (const e of polygons)
      [derived.polygon[e], derived.hollow[e]] = [this.#digest(polygon.points[e]), polygon.hollow[e]];
    return this.records.changesTo(colliders, { ...data.collider, ...derived }).map((change) => {
      if (change.length === 1) return change;
      const [e] = change;
      const row = this.records.rowOf(change);
      checkCollider(e, row, TINY * scale);
      const points = row.polygon ? checkPolygon(e, polygon.points[e], row.hollow === 1, TINY * scale) : [];
      return [...change, ...points.flatMap((point: Vec2) => [point.x, point.y])];
    });
  }

  of({ world }: ScaledWorld, entity: Entity): Library.Collider {
    return world.getCollider(this.records.handles[entity]);
  }

  /** Call when Rapier's world is another. */
  recall(): void {
    this.entities.clear();
    for (const entity of this.records.entities) this.entities.set(this.records.handles[entity], entity);
  }

  /** A collider that changes is made anew, unless it only moves. Gives whether it is still to be made. */
  revise(ground: ScaledWorld, change: Change): boolean {
    const [entity] = change;
    const old = this.records.has(entity) ? this.of(ground, entity) : undefined;
    const changed = this.records.take(change);
    if (old && change.length > 1 && !changed(...this.records.fields.filter((field) => !PLACE.includes(field)))) {
      const row = this.records.rowOf(change);
      const { place, rotation } = poseOf(row, ground.scale);
      old[row.owner ? 'setTranslationWrtParent' : 'setTranslation'](place);
      old[row.owner ? 'setRotationWrtParent' : 'setRotation'](rotation);
      return false;
    }
    if (old) {
      this.entities.delete(old.handle);
      ground.world.removeCollider(old, true);
    }
    return change.length > 1;
  }

  add(ground: ScaledWorld, change: Change, bodies: Bodies): void {
    const { rapier, world, scale } = ground;
    const row = this.records.rowOf(change);
    const { place, rotation } = poseOf(row, scale);
    const description = shapeOf(ground, row, change.slice(1 + this.records.fields.length))
      .setTranslation(place.x, place.y)
      .setRotation(rotation)
      .setDensity(row.density)
      .setFriction(row.friction)
      .setRestitution(row.restitution)
      .setCollisionGroups(((row.layer << 16) | (row.mask & 0xffff)) >>> 0);
    if (row.sensor) {
      const types = rapier.ActiveCollisionTypes;
      description
        .setSensor(true)
        .setActiveCollisionTypes(types.DEFAULT | types.KINEMATIC_FIXED | types.KINEMATIC_KINEMATIC);
    }
    const { handle } = world.createCollider(description, row.owner ? bodies.of(ground, row.owner - 1) : undefined);
    this.records.handles[change[0]] = handle;
    this.entities.set(handle, change[0]);
  }

  /** The points are frozen, so the same list is the same polygon. A restart gives an equal list, and an equal digest. */
  #digest(points: object): number {
    if (typeof points !== 'object' || points === null) return 1;
    if (!this.#digests.has(points)) this.#digests.set(points, hashName(JSON.stringify(points)) || 1);
    return this.#digests.get(points) as number;
  }
}

function poseOf(row: Row, scale: number): { place: Vec2; rotation: number } {
  const offset = math.vec2.rotate({ x: row.offsetX, y: row.offsetY }, row.rotation);
  const lying = !row.polygon && row.radius > 0 && row.width > 2 * row.radius;
  const place = { x: (row.x + offset.x) / scale, y: (row.y + offset.y) / scale };
  return { place, rotation: row.rotation + (lying ? Math.PI / 2 : 0) };
}

function checkCollider(entity: Entity, row: Row, tiny: number): void {
  checkNumbers('RigidCollider', entity, row);
  const { width, height, radius, layer, polygon } = row;
  const fail = (problem: string, fix: string): never => refuse('RigidCollider', entity, problem, fix);
  if (layer > 0xffff) fail(`has a layer of ${layer}`, 'Rapier has 16 layers: use the bits of 0xffff');
  if (polygon) return;
  if (radius > 0 ? radius < tiny : Math.min(width, height) < tiny) {
    fail(
      `has no size: it is ${width} by ${height}, with a radius of ${radius}`,
      'Give it a width and a height, a radius, or a RigidPolygon',
    );
  }
  if (radius > 0 && Math.min(width, height) > 2 * radius) {
    fail('has a radius, a width and a height', 'For a capsule, give a radius and only one of the other two');
  }
}

function shapeOf(
  { rapier: { ColliderDesc }, scale }: ScaledWorld,
  row: Row,
  points: readonly number[],
): Library.ColliderDesc {
  const { width, height, radius, polygon, hollow } = row;
  if (polygon) {
    const vertices = Float32Array.from(points, (value) => value / scale);
    return hollow ? ColliderDesc.polyline(vertices) : (ColliderDesc.convexHull(vertices) as Library.ColliderDesc);
  }
  if (radius === 0) return ColliderDesc.cuboid(width / 2 / scale, height / 2 / scale);
  const straight = Math.max(width, height) / 2 - radius;
  return straight > TINY * scale
    ? ColliderDesc.capsule(straight / scale, radius / scale)
    : ColliderDesc.ball(radius / scale);
}
