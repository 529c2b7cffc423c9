import { wordsFor } from '../../../../src/core/world/bits.ts';
import { Block } from '../../../../src/core/world/block.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import type { Selection } from '../../../../src/core/world/selection.ts';
import { usedTable } from '../../../../src/core/world/find-table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { Body } from '../../../../src/features/bodies/body.ts';
import { Collider } from '../../../../src/features/collisions/collider.ts';
import { planStrips, type Strip } from '../../../../src/features/collisions/strips.ts';
import { TouchMerger } from '../../../../src/features/collisions/touches.ts';
import { updateContacts } from '../../../../src/features/contacts/update-contacts.ts';
import { Velocity } from '../../../../src/features/motion/velocity.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import { broadphaseActor } from '../../../protocol/placement.ts';
import type { BroadphaseResult, BroadphaseTask } from '../../../protocol/tasks.ts';
import type { Feed } from '../../../transports/feed.ts';
import { thenCall, type Job } from '../../jobs/job.ts';
import { ColliderData } from './collider-data.ts';

type PhysicsJob = Job<BroadphaseResult>;

/**
 * The two physics stages. In the first, bodies are moved and then each strip of the plane is indexed; in the second,
 * each strip gives its overlaps. Overlaps are looked for only if some updater reads contacts.
 */
export class PhysicsStages {
  readonly #world: World;
  readonly #threads: number;
  /** Where the actors put their touches: the solver's first, then each strip's. */
  readonly #outputs: Block<'f32'>[] = [];
  #colliderData: ColliderData | undefined;
  #selections: { bodies: Selection; others: Selection } | undefined;
  #colliders: Selection | undefined;
  #strips: readonly Strip[] = [];
  #found: Float32Array[] = [];
  readonly #merger = new TouchMerger();
  #attempt = 0;

  constructor(world: World, threads: number) {
    this.#world = world;
    this.#threads = threads;
  }

  /** `moving` are the jobs of the game's physics actors, which come first. `moved` is called once bodies have moved. */
  openInsert(moving: readonly Job[], moved: () => void): readonly Job[] {
    const world = this.#world;
    this.#found = [];
    this.#strips = [];
    // A worker that was given up may still write to the old outputs.
    if (this.#attempt !== world.rollBacks) this.#outputs.length = 0;
    this.#attempt = world.rollBacks;
    const solving = usedTable(world, Body) ? this.#solving().map((job) => thenCall(job, moved)) : [];
    const jobs = [...moving, ...solving.map((job) => ({ ...job, after: moving.map((_, index) => index) }))];
    if (world.pairLists.size === 0) return jobs;
    const colliders = (this.#colliders ??= world.selection([Transform, Collider])).refresh();
    if (colliders.count < 2) return jobs;
    const colliderData = (this.#colliderData ??= new ColliderData(world));
    const places = colliderData.places.map(({ now }) => now.array);
    this.#strips = planStrips(places, colliders.list.array.subarray(0, colliders.count), this.#threads);
    const flags = world.table(Collider).storage<Column<'u8'>>('continuous').now.array;
    const swept = flags.subarray(0, world.size).includes(1);
    const after = jobs.map((_, index) => index);
    const inserts = this.#strips.map((strip, index): PhysicsJob => ({
      actor: broadphaseActor(index),
      after,
      prepare(feed): BroadphaseTask {
        feed.read(colliders.list, 0, colliders.count);
        colliderData.supplyShapes(feed, 'now');
        colliderData.supplyPlaces(feed, 'now');
        if (swept) colliderData.supplyPlaces(feed, 'past');
        return { type: 'insert', scene: world.scene.now.value, count: colliders.count, strip };
      },
      receive: () => undefined,
    }));
    return [...jobs, ...inserts];
  }

  #solving(): PhysicsJob[] {
    const world = this.#world;
    const { bodies, others } = (this.#selections ??= {
      bodies: world.selection([Transform, Body]),
      others: world.selection([Transform, Collider], [Body]),
    });
    if (bodies.refresh().count === 0) return [];
    others.refresh();
    const colliderData = (this.#colliderData ??= new ColliderData(world));
    const tables = [Body, Velocity].map((component) => world.table(component));
    const supply = (feed: Feed, output: string): BroadphaseTask => {
      for (const { list, count } of [bodies, others]) feed.read(list, 0, count);
      feed.read(world.slots.generations.now, 0, world.size);
      colliderData.supplyShapes(feed, 'now');
      colliderData.supplyPlaces(feed, 'past');
      for (const { members } of tables) feed.read(members.now, 0, wordsFor(world.size));
      for (const column of [...colliderData.places, ...tables.flatMap(({ columns }) => columns)]) {
        column.markWritten();
        feed.write(column.now, 0, world.size);
      }
      return { type: 'solve', scene: world.scene.now.value, bodies: bodies.count, others: others.count, output };
    };
    return [this.#finding(broadphaseActor(0), 0, supply)];
  }

  openPairs(): PhysicsJob[] {
    return this.#strips.map((_, index) =>
      this.#finding(broadphaseActor(index), 1 + index, (_feed, output) => ({ type: 'pairs', output })),
    );
  }

  /** A job that finds touches. They come in its output block, or if that is too short, in its answer. */
  #finding(actor: string, slot: number, supply: (feed: Feed, output: string) => BroadphaseTask): PhysicsJob {
    const output = (this.#outputs[slot] ??= new Block(`touches ${slot}`, 'f32', 256, this.#world.allocate));
    return {
      actor,
      prepare(feed) {
        feed.fill(output);
        return supply(feed, output.key);
      },
      receive: (overflow) => {
        if (overflow) output.move(Math.ceil(overflow.length * 1.25), overflow);
        this.#found.push(output.array);
      },
    };
  }

  /** `reported` are the touches that the game's physics actors have found. */
  closePairs(reported: readonly Float32Array[]): void {
    const { pairLists, pairsSeenBy } = this.#world;
    if (pairLists.size === 0) return;
    if (pairsSeenBy.now.value.length > 0) pairsSeenBy.set(pairsSeenBy.initial);
    const touches = this.#merger.merge([...this.#found, ...reported]);
    for (const list of pairLists.values()) updateContacts(list, touches);
  }
}
