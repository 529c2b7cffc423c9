import { planStrips, type Strip } from '../../../src/collision/strips.ts';
import { TouchMerger } from '../../../src/collision/touches.ts';
import { Body, Collider } from '../../../src/components/collider.ts';
import { Transform, Velocity } from '../../../src/components/transform.ts';
import { placeChildren } from '../../../src/hierarchy/place-children.ts';
import { wordsFor } from '../../../src/world/bits.ts';
import { Block } from '../../../src/world/block.ts';
import type { Column } from '../../../src/world/column.ts';
import { keys } from '../../../src/world/keys.ts';
import type { Selection } from '../../../src/world/selection.ts';
import { usedTable } from '../../../src/world/used-table.ts';
import type { World } from '../../../src/world/world.ts';
import { broadphaseActor } from '../../protocol/roster.ts';
import type { BroadphaseResult, BroadphaseTask } from '../../protocol/tasks.ts';
import type { Feed } from '../../transports/feed.ts';
import type { Job, StageWork } from '../job.ts';
import { ColliderNeeds } from './collider-needs.ts';
import type { UpdaterStageWork } from './updaters.ts';

type PhysicsJob = Job<BroadphaseResult>;

/**
 * The two physics stages. In the first, bodies are moved and then each strip of the plane is indexed; in the second,
 * each strip gives its overlaps. Overlaps are looked for only if some updater reads contacts.
 */
export class Physics {
  readonly #world: World;
  readonly #threads: number;
  /** Where the actors put their touches: the solver's first, then each strip's. */
  readonly #outputs: Block<'f32'>[] = [];
  #needs: ColliderNeeds | undefined;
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

  /** `own` is the work of the game's physics actors, which comes first. */
  stages(own: UpdaterStageWork | undefined): [insert: StageWork, pairs: StageWork] {
    return [
      { open: () => this.#openInsert(own?.open() ?? []), close: () => own?.close() },
      { open: () => this.#openPairs(), close: () => this.#closePairs(own?.touches() ?? []) },
    ];
  }

  #openInsert(first: readonly Job[]): readonly Job[] {
    const world = this.#world;
    this.#found = [];
    this.#strips = [];
    // A worker that was given up may still write to the old outputs.
    if (this.#attempt !== world.rollBacks) this.#outputs.length = 0;
    this.#attempt = world.rollBacks;
    const moving = first.map((job): Job => ({ ...job, receive: (result) => this.#moved(job, result) }));
    const solving = usedTable(world, Body) ? this.#solving() : [];
    const jobs = [...moving, ...solving.map((job) => ({ ...job, after: first.map((_, index) => index) }))];
    if (world.contacts.size === 0) return jobs;
    const colliders = (this.#colliders ??= world.selection([Transform, Collider])).refresh();
    if (colliders.count < 2) return jobs;
    const needs = (this.#needs ??= new ColliderNeeds(world));
    const places = needs.places.map(({ now }) => now.array);
    this.#strips = planStrips(places, colliders.list.array.subarray(0, colliders.count), this.#threads);
    const flags = world.table(Collider).storage<Column<'u8'>>('continuous').now.array;
    const swept = flags.subarray(0, world.size).includes(1);
    const after = jobs.map((_, index) => index);
    const inserts = this.#strips.map((strip, index): PhysicsJob => ({
      actor: broadphaseActor(index),
      after,
      prepare(feed): BroadphaseTask {
        feed.read(colliders.list, 0, colliders.count);
        needs.supplyForms(feed, 'now');
        needs.supplyPlaces(feed, 'now');
        if (swept) needs.supplyPlaces(feed, 'past');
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
    const needs = (this.#needs ??= new ColliderNeeds(world));
    const tables = [Body, Velocity].map((component) => world.table(component));
    const supply = (feed: Feed, output: string): BroadphaseTask => {
      for (const { list, count } of [bodies, others]) feed.read(list, 0, count);
      feed.read(world.slots.generations.now, 0, world.size);
      needs.supplyForms(feed, 'now');
      needs.supplyPlaces(feed, 'past');
      for (const { members } of tables) feed.read(members.now, 0, wordsFor(world.size));
      for (const column of [...needs.places, ...tables.flatMap(({ columns }) => columns)]) {
        column.markWritten();
        feed.write(column.now, 0, world.size);
      }
      return { type: 'solve', scene: world.scene.now.value, bodies: bodies.count, others: others.count, output };
    };
    const solve = this.#finding(broadphaseActor(0), 0, supply);
    return [{ ...solve, receive: (result) => this.#moved(solve, result) }];
  }

  #moved<Result>(job: Job<Result>, result: Result): void {
    job.receive(result);
    // Before any strip is indexed, so that a body's children collide where they now are.
    placeChildren(this.#world);
  }

  #openPairs(): PhysicsJob[] {
    return this.#strips.map((_, index) =>
      this.#finding(broadphaseActor(index), 1 + index, (_feed, output) => ({ type: 'pairs', output })),
    );
  }

  /** A job that finds touches. They come in its output block, or if that is too short, in its answer. */
  #finding(actor: string, slot: number, supply: (feed: Feed, output: string) => BroadphaseTask): PhysicsJob {
    const output = (this.#outputs[slot] ??= new Block(keys.touches(slot), 'f32', 256, this.#world.allocate));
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

  #closePairs(reported: readonly Float32Array[]): void {
    const { contacts, contactsSeenBy } = this.#world;
    if (contacts.size === 0) return;
    if (contactsSeenBy.now.value.length > 0) contactsSeenBy.set(contactsSeenBy.initial);
    const touches = this.#merger.merge([...this.#found, ...reported]);
    for (const list of contacts.values()) list.update(touches);
  }
}
