import type { PhysicsContext } from '../../actors/index.ts';
import { hashName } from '../../src/core/values/hash-name.ts';
import type { Vec2 } from '../../src/index.ts';
import { Bodies } from './bodies.ts';
import { Colliders } from './colliders.ts';
import { JOINTS, type JointKind } from './components.ts';
import type { Change, EntityRecords } from './entity-records.ts';
import { Joints } from './joints.ts';
import type { Library, Rapier, ScaledWorld } from './library.ts';
import { SavePacker, unpackSave } from './save.ts';
import type { Data } from './declared-data.ts';

/** What the game has changed since the last step, in pixels. */
interface Changes {
  readonly dt: number;
  readonly gravity: Vec2;
  /** Nothing is left of the world before, so it starts with a new one. A level then plays alike each time. */
  readonly fresh: boolean;
  readonly bodies: readonly Change[];
  readonly colliders: readonly Change[];
  readonly joints: readonly (readonly Change[])[];
}

/** In most ticks the game has changed nothing. */
export type Step = Changes | null;

const isGone = (change: Change): boolean => change.length === 1;

/** Rapier's world, and what it was last told of each entity. It changes only by steps, so a step can be repeated. */
export class Simulation {
  ground: ScaledWorld;
  readonly bodies = new Bodies();
  readonly colliders = new Colliders();
  readonly #joints = Object.keys(JOINTS).map((kind) => new Joints(kind as JointKind));
  readonly #ledgers = [this.bodies, this.colliders, ...this.#joints].map(
    ({ records }) => records as EntityRecords<string>,
  );
  /** Of all that a save has to agree on. */
  readonly #edition: number;
  readonly #packer = new SavePacker();
  #empty = true;

  constructor(rapier: Rapier, scale: number) {
    this.ground = { rapier, scale, world: new rapier.World({ x: 0, y: 0 }) };
    this.#edition = hashName(JSON.stringify([rapier.version(), scale, this.#ledgers.map(({ fields }) => fields)]));
  }

  plan(data: Data, context: PhysicsContext): Step {
    const sortOf = this.bodies.sorts(data);
    const bodies = this.bodies.changes(data);
    const colliders = this.colliders.changes(data, sortOf, this.ground.scale);
    const joints = this.#joints.map((kind) => kind.changes(data, sortOf, context));
    const known = this.bodies.records.entities.length + this.colliders.records.entities.length;
    const changes = [...bodies, ...colliders];
    const fresh = this.#empty || (changes.length > 0 && changes.filter(isGone).length === known);
    const { x, y } = context.gravity;
    const { world, scale } = this.ground;
    const settings = [
      [world.timestep, context.dt],
      [world.gravity.x, x / scale],
      [world.gravity.y, y / scale],
    ];
    const quiet =
      !fresh && changes.length + joints.flat().length === 0 && settings.every(([had, has]) => had === Math.fround(has));
    return quiet ? null : { dt: context.dt, gravity: { x, y }, fresh, bodies, colliders, joints };
  }

  take(step: Step): void {
    if (step?.fresh) this.#replace();
    // After a save that could not be opened, the steps that followed it mean nothing.
    else if (this.#empty) return;
    this.#empty = false;
    if (step) this.#apply(step);
    this.bodies.steer(this.ground);
    for (const kind of this.#joints) kind.keepDriving(this.ground, this.bodies);
    this.ground.world.step();
    this.bodies.read(this.ground);
  }

  free(): void {
    try {
      this.ground.world.free();
    } catch {
      // A world that Rapier has panicked in stays borrowed, and can only be left.
    }
  }

  save(): Uint8Array {
    return this.#packer.pack(this.#edition, this.#ledgers, this.ground.world.takeSnapshot());
  }

  /** A save from another version of Rapier is not opened. The next step then builds the world from the components. */
  restore(bytes: Uint8Array | undefined): void {
    const save = bytes && unpackSave(this.#edition, bytes);
    const world = save && this.ground.rapier.World.restoreSnapshot(save.snapshot);
    this.#replace(world ?? undefined, world ? save.ledgers : []);
    this.#empty = !world;
  }

  #apply(step: Changes): void {
    const { ground, bodies, colliders } = this;
    const kept = (changes: readonly Change[]): readonly Change[] =>
      step.fresh ? changes.filter((change) => !isGone(change)) : changes;
    const jointsBefore = ground.world.impulseJoints.len();
    const joints = this.#joints.map((kind, index) =>
      kept(step.joints[index]).filter((change) => kind.revise(ground, change)),
    );
    const rejointed = joints.flat().length > 0 || ground.world.impulseJoints.len() !== jointsBefore;
    const remade = step.colliders.filter((change) => colliders.revise(ground, change));
    const lostStatic = kept(step.bodies)
      .map((change) => bodies.apply(ground, change))
      .includes(true);
    for (const change of remade) colliders.add(ground, change, bodies);
    this.#joints.forEach((kind, index) => joints[index].forEach((change) => kind.add(ground, change, bodies)));
    bodies.push(ground, kept(step.bodies));
    ground.world.gravity = {
      x: Math.fround(step.gravity.x / ground.scale),
      y: Math.fround(step.gravity.y / ground.scale),
    };
    ground.world.timestep = step.dt;
    if (step.fresh || !(lostStatic || rejointed)) return;
    // These leave Rapier 0.20 with stale knowledge of its joints, which no snapshot holds. So it may panic later, and a
    // restored world goes on differently. A round trip through a snapshot clears that.
    this.ground = { ...ground, world: ground.rapier.World.restoreSnapshot(ground.world.takeSnapshot()) };
    ground.world.free();
    bodies.forget();
  }

  #replace(
    world: Library.World = new this.ground.rapier.World({ x: 0, y: 0 }),
    ledgers: readonly Float64Array[] = [],
  ): void {
    this.free();
    this.ground = { ...this.ground, world };
    this.#ledgers.forEach((records, index) => records.restore(ledgers[index] ?? new Float64Array(0)));
    this.bodies.forget();
    this.colliders.recall();
  }
}
