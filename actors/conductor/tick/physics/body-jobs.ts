import type { Game } from '../../../../src/core/game/game.ts';
import { wordsFor } from '../../../../src/core/world/bits.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import type { Selection } from '../../../../src/core/world/selection.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { Body } from '../../../../src/features/bodies/body.ts';
import { gravityOf } from '../../../../src/features/bodies/gravity.ts';
import { afterResult } from '../../../../src/features/bodies/strip-result.ts';
import { Collider } from '../../../../src/features/collisions/collider.ts';
import { planBodyStrips } from '../../../../src/features/collisions/strips.ts';
import { Velocity } from '../../../../src/features/motion/velocity.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import { broadphaseActor } from '../../../protocol/placement.ts';
import type { Feed } from '../../../transports/feed.ts';
import { ColliderData } from './collider-data.ts';
import type { Outputs, PhysicsJob } from './outputs.ts';

const SET_BY_SOLVER = ['onFloor', 'onCeiling', 'onWall', 'floor', 'squeezed'];
/** The first rules with today's solver. */
const FLAT_SOLVER = 3;

/** The jobs that move the bodies: one, or in a large world one for each strip and then one that joins them. */
export class BodyJobs {
  readonly #world: World;
  readonly #game: Pick<Game, 'scenes'>;
  readonly #threads: number;
  readonly #outputs: Outputs;
  readonly #colliderData: ColliderData;
  readonly #bodies: Selection;
  readonly #others: Selection;
  readonly #read: readonly Column[];
  readonly #written: readonly Column[];

  constructor(world: World, game: Pick<Game, 'scenes'>, threads: number, outputs: Outputs) {
    this.#world = world;
    this.#game = game;
    this.#threads = threads;
    this.#outputs = outputs;
    this.#colliderData = new ColliderData(world);
    this.#bodies = world.selection([Transform, Body]);
    this.#others = world.selection([Transform, Collider], [Body, ...this.#colliderData.unlisted]);
    const body = world.table(Body);
    const set = SET_BY_SOLVER.map((field) => body.storage<Column>(field));
    this.#written = [...this.#colliderData.places, ...world.table(Velocity).columns, ...set];
    this.#read = body.columns.filter((column) => !set.includes(column));
  }

  /** The last must wait for all the others. `take` is given the lists of the touches found. */
  open(take: (touches: readonly Float32Array[]) => void): PhysicsJob[] {
    const [world, outputs] = [this.#world, this.#outputs];
    const { list, count } = this.#bodies.refresh();
    if (count === 0) return [];
    const sizes = { scene: world.scene.now.value, bodies: count, others: this.#others.refresh().count };
    const [first, output] = [broadphaseActor(0), outputs.block('touches of bodies')];
    const whole = (type: 'solve' | 'solveAsBefore'): PhysicsJob =>
      outputs.job(
        first,
        output,
        (feed, task) => this.#supply(feed, true, { type, ...sizes, ...task }),
        (touches) => take([touches]),
      );
    if (world.rules.now.value < FLAT_SOLVER) {
      return [
        { actor: first, prepare: () => ({ type: 'loadOldSolver' }), receive: () => undefined },
        whole('solveAsBefore'),
      ];
    }
    const places = this.#colliderData.places.map(({ now }) => now.array);
    const strips = planBodyStrips(places, list.array.subarray(0, count), gravityOf(this.#game.scenes[sizes.scene]));
    if (strips.length === 1) return [whole('solve')];
    const blocks = strips.map((_, index) => outputs.block(`bodies of strip ${index}`));
    const solving = strips.map((strip, index) =>
      outputs.job(
        broadphaseActor(index % this.#threads),
        blocks[index],
        (feed, task) => this.#supply(feed, false, { type: 'solveStrip', strip, ...sizes, ...task }),
        () => undefined,
      ),
    );
    const results = blocks.map(({ key }) => key);
    const joining = outputs.job(
      first,
      output,
      (feed, task) => {
        for (const block of blocks) feed.read(block, 0, block.array.length - afterResult(block.array).length);
        return this.#supply(feed, true, { type: 'joinStrips', strips, results, ...sizes, ...task });
      },
      (touches) => take(touches[0] < 0 ? blocks.map(({ array }) => afterResult(array)) : [touches]),
    );
    return [...solving, joining];
  }

  #supply<const Task>(feed: Feed, writing: boolean, task: Task): Task {
    const world = this.#world;
    for (const { list, count } of [this.#bodies, this.#others]) feed.read(list, 0, count);
    feed.read(world.slots.generations.now, 0, world.size);
    this.#colliderData.supplyShapes(feed, 'now');
    this.#colliderData.supplyPlaces(feed, 'past');
    for (const component of [Body, Velocity]) feed.read(world.table(component).members.now, 0, wordsFor(world.size));
    for (const { now } of this.#read) feed.read(now, 0, world.size);
    for (const column of this.#written) {
      if (writing) column.markWritten();
      feed[writing ? 'write' : 'read'](column.now, 0, world.size);
    }
    return task;
  }
}
