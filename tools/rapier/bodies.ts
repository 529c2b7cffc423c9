import { bool, f32, u8, type Entity } from '../../src/index.ts';
import { checkNumbers, refuse } from './check.ts';
import { scratchColumns, sizeFor } from './columns.ts';
import { RigidBody } from './components.ts';
import { EntityRecords, type Change } from './entity-records.ts';
import type { ScaledWorld, Library } from './library.ts';
import type { Data } from './declared-data.ts';

const DERIVED = { hasVelocity: bool() };
const FIELDS = {
  ...RigidBody.fields,
  x: f32(),
  y: f32(),
  rotation: f32(),
  velocityX: f32(),
  velocityY: f32(),
  ...DERIVED,
};
type Row = Record<keyof typeof FIELDS, number>;

/**
 * A body's sort, above 0, or 0 for an entity that has none. A body is made anew when that changes, with its colliders
 * and joints: Rapier 0.20 loses track of the joints of one whose type is set, and then a restored world differs.
 */
export type SortOf = (entity: Entity) => number;

/** Keeps Rapier's bodies and the entities that have a `RigidBody` in step. */
export class Bodies {
  readonly records = new EntityRecords(FIELDS);
  readonly #scratch = scratchColumns(DERIVED);
  readonly #sorts = scratchColumns({ sort: u8() });
  /** Rapier's own objects, by entity. Looking one up by its handle costs as much as reading it. */
  #objects: (Library.RigidBody | undefined)[] = [];
  readonly #vector = { x: 0, y: 0 };

  sorts({ bodies, body }: Data): SortOf {
    const { sort } = this.#sorts(bodies);
    for (let index = 0; index < bodies.length; index++) {
      const e = bodies[index];
      sort[e] = 1 + body.static[e] + 2 * body.kinematic[e] + 4 * body.canSleep[e];
    }
    const size = sizeFor(bodies);
    return (entity) => (entity < size ? sort[entity] : 0);
  }

  changes({ bodies, tied, withVelocity, body, at, velocity }: Data): Change[] {
    for (const e of tied) {
      if (body.static[e] || body.kinematic[e]) continue;
      refuse('RigidBody', e, 'is dynamic, but ChildOf holds it in place', 'Remove one of the two, or use a FixedJoint');
    }
    const { hasVelocity } = this.#scratch(bodies);
    for (let index = 0; index < withVelocity.length; index++) hasVelocity[withVelocity[index]] = 1;
    const place = { x: at.x, y: at.y, rotation: at.rotation, velocityX: velocity.x, velocityY: velocity.y };
    const changes = this.records.changesTo(bodies, { ...body, ...place, hasVelocity });
    for (const change of changes) {
      if (change.length === 1) continue;
      const row = this.records.rowOf(change);
      checkNumbers('RigidBody', change[0], row);
      if (row.static && row.kinematic) refuse('RigidBody', change[0], 'is both static and kinematic', 'Choose one');
    }
    return changes;
  }

  of({ world }: ScaledWorld, entity: Entity): Library.RigidBody {
    return (this.#objects[entity] ??= world.getRigidBody(this.records.handles[entity]));
  }

  /** Call when Rapier's world is another. */
  forget(): void {
    this.#objects = [];
  }

  /** Gives whether that has taken a static body out of Rapier's world. */
  apply(ground: ScaledWorld, change: Change): boolean {
    const [entity] = change;
    const old = this.records.has(entity) ? this.of(ground, entity) : undefined;
    const changed = this.records.take(change);
    const row = this.records.rowOf(change);
    if (old && change.length > 1 && !changed('static', 'kinematic', 'canSleep')) {
      this.#alter(ground, old, row, changed);
      return false;
    }
    const wasStatic = old?.isFixed() ?? false;
    const had = old?.isDynamic() && !row.hasVelocity ? old.linvel() : undefined;
    if (old) ground.world.removeRigidBody(old);
    const body = (this.#objects[entity] = change.length > 1 ? this.#create(ground, row) : undefined);
    this.records.handles[entity] = body?.handle ?? 0;
    if (had && body?.isDynamic()) body.setLinvel(had, true);
    if (body && (row.forceX || row.forceY || row.torque)) this.#force(ground, body, row);
    return wasStatic;
  }

  /** Call once the bodies have their colliders, and so their masses. */
  push(ground: ScaledWorld, changes: readonly Change[]): void {
    const { scale } = ground;
    const { impulseX, impulseY, spinImpulse } = this.records.values;
    for (const [e] of changes) {
      if (!impulseX[e] && !impulseY[e] && !spinImpulse[e]) continue;
      const body = this.of(ground, e);
      body.recomputeMassPropertiesFromColliders();
      body.applyImpulse({ x: impulseX[e] / scale, y: impulseY[e] / scale }, true);
      body.applyTorqueImpulse(spinImpulse[e] / scale / scale, true);
      impulseX[e] = impulseY[e] = spinImpulse[e] = 0;
    }
  }

  /** Tells Rapier where each kinematic body is to be after the step. */
  steer(ground: ScaledWorld): void {
    const { scale, world } = ground;
    const { kinematic, x, y, rotation, velocityX, velocityY, spin } = this.records.values;
    if (!kinematic.includes(1)) return;
    const dt = world.timestep;
    for (const e of this.records.entities) {
      if (!kinematic[e]) continue;
      x[e] += velocityX[e] * dt;
      y[e] += velocityY[e] * dt;
      rotation[e] += spin[e] * dt;
      this.of(ground, e).setNextKinematicTranslation({ x: x[e] / scale, y: y[e] / scale });
      this.of(ground, e).setNextKinematicRotation(rotation[e]);
    }
  }

  /** Takes the outcome of a step into the records. */
  read(ground: ScaledWorld): void {
    const { scale } = ground;
    const {
      static: fixed,
      kinematic,
      canSleep,
      asleep,
      x,
      y,
      rotation,
      spin,
      hasVelocity,
      velocityX,
      velocityY,
    } = this.records.values;
    const vector = this.#vector;
    for (const e of this.records.entities) {
      if (fixed[e] || kinematic[e]) continue;
      const body = this.of(ground, e);
      const sleeping = (canSleep[e] | asleep[e]) === 1 && body.isSleeping();
      if (sleeping && asleep[e]) continue;
      asleep[e] = Number(sleeping);
      body.translation(vector);
      x[e] = vector.x * scale;
      y[e] = vector.y * scale;
      rotation[e] = body.rotation();
      spin[e] = body.angvel();
      if (!Number.isFinite(x[e] + y[e] + rotation[e] + spin[e])) {
        refuse('RigidBody', e, 'has been flung out of all bounds', 'Lower the forces on it, or give it more mass');
      }
      if (!hasVelocity[e]) continue;
      body.linvel(vector);
      velocityX[e] = vector.x * scale;
      velocityY[e] = vector.y * scale;
    }
  }

  write({ at, velocity, body }: Data, changes: readonly Change[]): void {
    const { x, y, rotation, spin, asleep, velocityX, velocityY } = this.records.values;
    for (const e of this.records.entities) {
      at.x[e] = x[e];
      at.y[e] = y[e];
      at.rotation[e] = rotation[e];
      body.spin[e] = spin[e];
      body.asleep[e] = asleep[e];
      velocity.x[e] = velocityX[e];
      velocity.y[e] = velocityY[e];
    }
    for (const [e] of changes) body.impulseX[e] = body.impulseY[e] = body.spinImpulse[e] = 0;
  }

  #force(ground: ScaledWorld, body: Library.RigidBody, row: Row): void {
    body.resetForces(true);
    body.resetTorques(true);
    body.addForce({ x: row.forceX / ground.scale, y: row.forceY / ground.scale }, true);
    body.addTorque(row.torque / ground.scale / ground.scale, true);
  }

  #typeOf({ rapier: { RigidBodyType } }: ScaledWorld, row: Row): Library.RigidBodyType {
    return row.static
      ? RigidBodyType.Fixed
      : row.kinematic
        ? RigidBodyType.KinematicPositionBased
        : RigidBodyType.Dynamic;
  }

  #create(ground: ScaledWorld, row: Row): Library.RigidBody {
    const { rapier, world, scale } = ground;
    const description = new rapier.RigidBodyDesc(this.#typeOf(ground, row))
      .setTranslation(row.x / scale, row.y / scale)
      .setRotation(row.rotation)
      .setGravityScale(row.gravityScale)
      .setLinearDamping(row.damping)
      .setAngularDamping(row.spinDamping)
      .setCcdEnabled(row.continuous === 1)
      .setCanSleep(row.canSleep === 1)
      .setSleeping(row.asleep === 1);
    if (!row.static && !row.kinematic)
      description.setLinvel(row.velocityX / scale, row.velocityY / scale).setAngvel(row.fixedRotation ? 0 : row.spin);
    return world.createRigidBody(row.fixedRotation ? description.lockRotations() : description);
  }

  #alter(ground: ScaledWorld, body: Library.RigidBody, row: Row, changed: (...fields: (keyof Row)[]) => boolean): void {
    const { scale } = ground;
    if (changed('forceX', 'forceY', 'torque')) this.#force(ground, body, row);
    if (changed('gravityScale')) {
      body.setGravityScale(row.gravityScale, true);
      body.wakeUp();
    }
    if (changed('damping')) body.setLinearDamping(row.damping);
    if (changed('spinDamping')) body.setAngularDamping(row.spinDamping);
    if (changed('fixedRotation')) body.lockRotations(row.fixedRotation === 1, true);
    if (changed('continuous')) body.enableCcd(row.continuous === 1);
    if (changed('asleep')) body[row.asleep ? 'sleep' : 'wakeUp']();
    // A kinematic body is not put in its new place but moves there, in the step.
    if (row.kinematic) return;
    if (changed('x', 'y')) body.setTranslation({ x: row.x / scale, y: row.y / scale }, true);
    if (changed('rotation')) body.setRotation(row.rotation, true);
    if (row.static) return;
    if (changed('spin', 'fixedRotation')) body.setAngvel(row.fixedRotation ? 0 : row.spin, true);
    if (row.hasVelocity && changed('velocityX', 'velocityY', 'hasVelocity')) {
      body.setLinvel({ x: row.velocityX / scale, y: row.velocityY / scale }, true);
    }
  }
}
