import { bool, f32, type Entity } from '../../src/index.ts';
import { checkNumbers, refuse } from './check.ts';
import { scratchColumns } from './columns.ts';
import { RigidBody } from './components.ts';
import { Ledger, type Change } from './ledger.ts';
import type { Ground, Library } from './library.ts';
import type { Data } from './uses.ts';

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

/** Keeps Rapier's bodies and the entities that have a `RigidBody` in step. */
export class Bodies {
  readonly ledger = new Ledger(FIELDS);
  readonly #scratch = scratchColumns(DERIVED);
  /** Rapier's own objects, by entity. Looking one up by its handle costs as much as reading it. */
  #objects: (Library.RigidBody | undefined)[] = [];
  readonly #vector = { x: 0, y: 0 };

  changes({ bodies, withVelocity, body, at, velocity }: Data): Change[] {
    const { hasVelocity } = this.#scratch(bodies);
    for (let index = 0; index < withVelocity.length; index++) hasVelocity[withVelocity[index]] = 1;
    const place = { x: at.x, y: at.y, rotation: at.rotation, velocityX: velocity.x, velocityY: velocity.y };
    const changes = this.ledger.changesTo(bodies, { ...body, ...place, hasVelocity });
    for (const change of changes) {
      if (change.length === 1) continue;
      const row = this.ledger.rowOf(change);
      checkNumbers('RigidBody', change[0], row);
      if (row.static && row.kinematic) refuse('RigidBody', change[0], 'is both static and kinematic', 'Choose one');
    }
    return changes;
  }

  of({ world }: Ground, entity: Entity): Library.RigidBody {
    return (this.#objects[entity] ??= world.getRigidBody(this.ledger.handles[entity]));
  }

  /** Call when Rapier's world is another. */
  forget(): void {
    this.#objects = [];
  }

  apply(ground: Ground, change: Change): void {
    const [entity] = change;
    const isNew = !this.ledger.has(entity);
    const changed = this.ledger.take(change);
    if (change.length === 1) {
      ground.world.removeRigidBody(this.of(ground, entity));
      this.#objects[entity] = undefined;
      return;
    }
    const row = this.ledger.rowOf(change);
    if (isNew) this.ledger.handles[entity] = this.#create(ground, row).handle;
    else this.#alter(ground, this.of(ground, entity), row, changed);
    if (!changed('forceX', 'forceY', 'torque') || (isNew && !row.forceX && !row.forceY && !row.torque)) return;
    const body = this.of(ground, entity);
    body.resetForces(true);
    body.resetTorques(true);
    body.addForce({ x: row.forceX / ground.scale, y: row.forceY / ground.scale }, true);
    body.addTorque(row.torque / ground.scale / ground.scale, true);
  }

  /** Call once the bodies have their colliders, and so their masses. */
  push(ground: Ground, changes: readonly Change[]): void {
    const { scale } = ground;
    const { impulseX, impulseY, spinImpulse } = this.ledger.values;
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
  steer(ground: Ground): void {
    const { scale, world } = ground;
    const { kinematic, x, y, rotation, velocityX, velocityY, spin } = this.ledger.values;
    if (!kinematic.includes(1)) return;
    const dt = world.timestep;
    for (const e of this.ledger.entities) {
      if (!kinematic[e]) continue;
      x[e] += velocityX[e] * dt;
      y[e] += velocityY[e] * dt;
      rotation[e] += spin[e] * dt;
      this.of(ground, e).setNextKinematicTranslation({ x: x[e] / scale, y: y[e] / scale });
      this.of(ground, e).setNextKinematicRotation(rotation[e]);
    }
  }

  /** Takes the outcome of a step into the ledger. */
  read(ground: Ground): void {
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
    } = this.ledger.values;
    const vector = this.#vector;
    for (const e of this.ledger.entities) {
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
    const { x, y, rotation, spin, asleep, velocityX, velocityY } = this.ledger.values;
    for (const e of this.ledger.entities) {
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

  #typeOf({ rapier: { RigidBodyType } }: Ground, row: Row): Library.RigidBodyType {
    return row.static
      ? RigidBodyType.Fixed
      : row.kinematic
        ? RigidBodyType.KinematicPositionBased
        : RigidBodyType.Dynamic;
  }

  #create(ground: Ground, row: Row): Library.RigidBody {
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
      description.setLinvel(row.velocityX / scale, row.velocityY / scale).setAngvel(row.spin);
    return world.createRigidBody(row.fixedRotation ? description.lockRotations() : description);
  }

  #alter(ground: Ground, body: Library.RigidBody, row: Row, changed: (...fields: (keyof Row)[]) => boolean): void {
    const { scale } = ground;
    const retyped = changed('static', 'kinematic');
    if (retyped) body.setBodyType(this.#typeOf(ground, row), true);
    if (changed('gravityScale')) body.setGravityScale(row.gravityScale, true);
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
    if (retyped || changed('spin')) body.setAngvel(row.spin, true);
    if (row.hasVelocity && (retyped || changed('velocityX', 'velocityY', 'hasVelocity'))) {
      body.setLinvel({ x: row.velocityX / scale, y: row.velocityY / scale }, true);
    }
  }
}
