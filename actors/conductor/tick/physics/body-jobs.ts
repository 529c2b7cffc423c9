import type { Game } from '../../../../src/core/game/game.ts';
import { wordsFor } from '../../../../src/core/world/bits.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import type { Selection } from '../../../../src/core/world/selection.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { Body } from '../../../../src/features/bodies/body.ts';
import { gravityOf } from '../../../../src/features/bodies/gravity.ts';
import { afterResult } from '../../../../src/features/bodies/strip-result.ts';
import { Collider } from '../../../../src/features/collisions/collider.ts';
import { planBodyStrips, type Strip } from '../../../../src/features/collisions/strips.ts';
import { Velocity } from '../../../../src/features/motion/velocity.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import { broadphaseActor } from '../../../protocol/placement.ts';
import type { BodyTask, BroadphaseTask, WantedKeys } from '../../../protocol/tasks.ts';
import type { Feed } from '../../../transports/feed.ts';
import { ColliderData } from './collider-data.ts';
import { upTo, type Outputs, type PhysicsJob } from './outputs.ts';

const SET_BY_SOLVER = ['onFloor', 'onCeiling', 'onWall', 'floor', 'squeezed'];
/** The first rules with today's solver. */
const FLAT_SOLVER = 3;
const FIRST = broadphaseActor(0);
const OUTPUT = 'touches of bodies';

/** It is given the lists of the touches found. */
type Take = (touches: readonly Float32Array[]) => void;

/** The jobs that move the bodies: one, or in a large world one for each strip and then one that joins them. */
export class BodyJobs {
  readonly #world: World;
  readonly #game: Pick<Game, 'scenes'>;
  readonly #threads: number;
  readonly #outputs: Outputs;
  readonly #colliderData: ColliderData;
  readonly #bodies: Selection;
  readonly #others: Selection;
  readonly #take: Take;
  /** By the number of jobs before them. */
  readonly #inOnePiece: (readonly PhysicsJob[])[] = [];
  readonly #members: readonly Column[];
  readonly #read: readonly Column[];
  readonly #written: readonly Column[];

  constructor(world: World, game: Pick<Game, 'scenes'>, threads: number, outputs: Outputs, take: Take) {
    this.#take = take;
    this.#world = world;
    this.#game = game;
    this.#threads = threads;
    this.#outputs = outputs;
    this.#colliderData = new ColliderData(world);
    this.#bodies = world.selection([Transform, Body]);
    this.#others = world.selection([Transform, Collider], [Body, ...this.#colliderData.unlisted]);
    const body = world.table(Body);
    this.#members = [body.members, world.table(Velocity).members];
    const set = SET_BY_SOLVER.map((field) => body.storage<Column>(field));
    this.#written = [...this.#colliderData.places, ...world.table(Velocity).columns, ...set];
    this.#read = body.columns.filter((column) => !set.includes(column));
  }

  /** Each waits for the first `before` jobs of the stage, and the last for all the others too. */
  open(before: number): readonly PhysicsJob[] {
    const world = this.#world;
    const { list, count } = this.#bodies.refresh();
    if (count === 0) return [];
    this.#others.refresh();
    if (world.rules.now.value < FLAT_SOLVER) {
      const prepare = (): BroadphaseTask => ({ type: 'loadOldSolver' });
      return [
        { actor: FIRST, after: upTo(before), prepare, receive: () => undefined },
        this.#whole('solveAsBefore', before + 1),
      ];
    }
    const places = this.#colliderData.places.map(({ now }) => now.array);
    const gravity = gravityOf(this.#game.scenes[world.scene.now.value]);
    const strips = planBodyStrips(places, list.array.subarray(0, count), gravity);
    if (strips.length > 1) return this.#inStrips(strips, before);
    return (this.#inOnePiece[before] ??= [this.#whole('solve', before)]);
  }

  #whole(type: 'solve' | 'solveAsBefore', before: number): PhysicsJob {
    return this.#outputs.job(
      { actor: FIRST, after: upTo(before) },
      OUTPUT,
      (feed, output, wanted) => this.#supply(feed, type, output, wanted),
      (touches) => this.#take([touches]),
    );
  }

  #inStrips(strips: readonly Strip[], before: number): PhysicsJob[] {
    const outputs = this.#outputs;
    const results = strips.map((_, index) => `bodies of strip ${index}`);
    const blocks = results.map((name) => outputs.block(name));
    const solving = strips.map((strip, index) =>
      outputs.job(
        { actor: broadphaseActor(index % this.#threads), after: upTo(before) },
        results[index],
        (feed, output, wanted) => ({ ...this.#supply(feed, 'solveStrip', output, wanted), strip }),
        () => undefined,
      ),
    );
    const joining = outputs.job(
      { actor: FIRST, after: upTo(before + strips.length) },
      OUTPUT,
      (feed, output, wanted) => {
        for (const block of blocks) feed.read(block, 0, block.array.length - afterResult(block.array).length);
        return { ...this.#supply(feed, 'joinStrips', output, wanted), strips, results };
      },
      (touches) => this.#take(touches[0] < 0 ? blocks.map(({ array }) => afterResult(array)) : [touches]),
    );
    return [...solving, joining];
  }

  #supply<Type extends string>(feed: Feed, type: Type, output: string, wanted: WantedKeys): BodyTask & { type: Type } {
    const { size, slots, scene } = this.#world;
    const bodies = this.#bodies;
    const others = this.#others;
    feed.read(bodies.list, 0, bodies.count);
    feed.read(others.list, 0, others.count);
    feed.read(slots.generations.now, 0, size);
    this.#colliderData.supplyShapes(feed, 'now');
    this.#colliderData.supplyPlaces(feed, 'past');
    for (const { now } of this.#members) feed.read(now, 0, wordsFor(size));
    for (const { now } of this.#read) feed.read(now, 0, size);
    for (const column of this.#written) {
      if (type === 'solveStrip') feed.read(column.now, 0, size);
      else {
        column.markWritten();
        feed.write(column.now, 0, size);
      }
    }
    return { type, scene: scene.now.value, bodies: bodies.count, others: others.count, output, wanted };
  }
}
