import type { PhysicsContext } from '../../actors/index.ts';
import { ref, u8, type Entity } from '../../src/index.ts';
import type { Bodies, SortOf } from './bodies.ts';
import { checkNumbers, refuse } from './check.ts';
import { scratchColumns, type Column } from './columns.ts';
import { JOINTS, type JointKind } from './components.ts';
import { EntityRecords, type Change } from './entity-records.ts';
import type { ScaledWorld, Library } from './library.ts';
import type { Data } from './declared-data.ts';

type Row = Readonly<Record<string, number>>;

/** A motor reaches its speed as fast as its force allows. */
const MOTOR_GAIN = 1e6;
const FURTHEST = 1e9;
const DERIVED = { a: ref(), b: ref(), sortA: u8(), sortB: u8() };

function describe({ rapier: { JointData }, scale }: ScaledWorld, kind: JointKind, row: Row): Library.JointData {
  const a = { x: row.anchorAX / scale, y: row.anchorAY / scale };
  const b = { x: row.anchorBX / scale, y: row.anchorBY / scale };
  if (kind === 'fixed') return JointData.fixed(a, row.angle, b, 0);
  if (kind === 'revolute') return JointData.revolute(a, b);
  if (kind === 'spring') return JointData.spring(row.length / scale, row.stiffness, row.damping, a, b);
  const length = Math.sqrt(row.axisX * row.axisX + row.axisY * row.axisY);
  return JointData.prismatic(a, b, { x: row.axisX / length, y: row.axisY / length });
}

function drive({ scale }: ScaledWorld, joint: Library.UnitImpulseJoint, turning: boolean, row: Row): void {
  const unit = turning ? 1 : scale;
  joint.configureMotorVelocity(row.motorSpeed / unit, MOTOR_GAIN);
  joint.setMotorMaxForce(row.motorForce / scale / (turning ? scale : 1));
}

/** Keeps Rapier's joints of one kind those of the entities that have its component. */
export class Joints {
  readonly records: EntityRecords<string>;
  readonly #kind: JointKind;
  readonly #scratch = scratchColumns(DERIVED);

  constructor(kind: JointKind) {
    this.#kind = kind;
    this.records = new EntityRecords<string>({ ...JOINTS[kind].fields, ...DERIVED });
  }

  /** A joint that has lost a body is taken off its entity. */
  changes(data: Data, sortOf: SortOf, { remove }: PhysicsContext): Change[] {
    const listed = data[`${this.#kind}Joints`];
    if (listed.length + this.records.entities.length === 0) return [];
    const component = JOINTS[this.#kind];
    const { a, b, ...numbers } = data[this.#kind];
    const ends = this.#scratch(listed);
    const whole = Array.from(listed).filter((e) => {
      const [first, second] = [a.get(e), b.get(e)];
      if (first === null || second === null) return void remove(e, component);
      const loose = [first, second].find((end) => !sortOf(end));
      if (loose !== undefined) {
        refuse(
          component.name,
          e,
          `joins entity ${loose}, which is no body`,
          'Give that a Transform and a RigidBody, static if it is not to move',
        );
      }
      if (first === second) refuse(component.name, e, `joins entity ${first} to itself`, 'Give it two bodies');
      [ends.a[e], ends.b[e], ends.sortA[e], ends.sortB[e]] = [first, second, sortOf(first), sortOf(second)];
      return true;
    });
    const changes = this.records.changesTo(whole, { ...(numbers as Record<string, Column>), ...ends });
    for (const change of changes) if (change.length > 1) this.#check(change[0], this.records.rowOf(change));
    return changes;
  }

  /** A joint that changes is made anew, unless only its motor does. Gives whether it is still to be made. */
  revise(ground: ScaledWorld, change: Change): boolean {
    const [entity] = change;
    const known = this.records.has(entity);
    const changed = this.records.take(change);
    if (!known) return true;
    const joint = ground.world.getImpulseJoint(this.records.handles[entity]);
    if (change.length === 1 || changed(...this.records.fields.filter((field) => !field.startsWith('motor')))) {
      ground.world.removeImpulseJoint(joint, true);
      return change.length > 1;
    }
    drive(ground, joint as Library.UnitImpulseJoint, this.#kind === 'revolute', this.records.rowOf(change));
    for (const body of [joint.body1(), joint.body2()]) body.wakeUp();
    return false;
  }

  add(ground: ScaledWorld, change: Change, bodies: Bodies): void {
    const row = this.records.rowOf(change);
    const [a, b] = [row.a, row.b].map((entity) => bodies.of(ground, entity));
    const joint = ground.world.createImpulseJoint(
      describe(ground, this.#kind, row),
      a,
      b,
      true,
    ) as Library.UnitImpulseJoint;
    this.records.handles[change[0]] = joint.handle;
    joint.setContactsEnabled(row.collide === 1);
    const turning = this.#kind === 'revolute';
    if (row.motorForce > 0) drive(ground, joint, turning, row);
    if (!(row.min > -Infinity || row.max < Infinity)) return;
    const [unit, most] = turning ? [1, Math.PI] : [ground.scale, FURTHEST];
    const [min, max] = [row.min, row.max].map((limit) => Math.min(Math.max(limit, -most), most) / unit);
    joint.setLimits(min, max);
  }

  /** Rapier lets what a slow motor drives fall asleep. */
  keepDriving(ground: ScaledWorld, bodies: Bodies): void {
    const { motorForce, motorSpeed, a, b } = this.records.values;
    for (const e of motorForce ? this.records.entities : []) {
      if (motorForce[e] > 0 && motorSpeed[e] !== 0) for (const end of [a[e], b[e]]) bodies.of(ground, end).wakeUp();
    }
  }

  #check(entity: Entity, row: Row): void {
    const { name } = JOINTS[this.#kind];
    checkNumbers(name, entity, row);
    if (row.min > row.max) refuse(name, entity, `has a min of ${row.min}, above its max of ${row.max}`, 'Swap them');
    if (row.axisX === 0 && row.axisY === 0) refuse(name, entity, 'has no axis', 'Set axisX or axisY');
  }
}
