import type { Game } from '../../../../src/core/game/game.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import type { Selection } from '../../../../src/core/world/selection.ts';
import { usedTable } from '../../../../src/core/world/find-table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { Body } from '../../../../src/features/bodies/body.ts';
import { Collider } from '../../../../src/features/collisions/collider.ts';
import { planStrips, type Strip } from '../../../../src/features/collisions/strips.ts';
import { TouchMerger } from '../../../../src/features/collisions/touches.ts';
import { updateContacts } from '../../../../src/features/contacts/update-contacts.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import { broadphaseActor } from '../../../protocol/placement.ts';
import type { BroadphaseTask } from '../../../protocol/tasks.ts';
import type { Job } from '../../jobs/job.ts';
import { BodyJobs } from './body-jobs.ts';
import { ColliderData } from './collider-data.ts';
import { Outputs, type PhysicsJob } from './outputs.ts';

/**
 * The two physics stages. In the first, bodies are moved and then each strip of the plane is indexed; in the second,
 * each strip gives its overlaps. Overlaps are looked for only if some updater reads contacts.
 */
export class PhysicsStages {
  readonly #world: World;
  readonly #threads: number;
  readonly #game: Game;
  readonly #outputs: Outputs;
  #colliderData: ColliderData | undefined;
  #bodyJobs: BodyJobs | undefined;
  #colliders: Selection | undefined;
  #strips: readonly Strip[] = [];
  #found: Float32Array[] = [];
  readonly #merger = new TouchMerger();

  constructor(world: World, game: Game, threads: number) {
    this.#game = game;
    this.#outputs = new Outputs(world);
    this.#world = world;
    this.#threads = threads;
  }

  /** `moving` are the jobs of the game's physics actors, which come first. `moved` is called once bodies have moved. */
  openInsert(moving: readonly Job[], moved: () => void): readonly Job[] {
    const world = this.#world;
    this.#found = [];
    this.#strips = [];
    const jobs = [...moving, ...this.#solving(moving.length, moved)];
    if (world.pairLists.size === 0) return jobs;
    const colliderData = (this.#colliderData ??= new ColliderData(world));
    const colliders = (this.#colliders ??= world.selection([Transform, Collider], colliderData.unlisted)).refresh();
    if (colliders.count + colliderData.unlisted.length < 2) return jobs;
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

  #solving(before: number, moved: () => void): Job[] {
    if (!usedTable(this.#world, Body)) return [];
    this.#bodyJobs ??= new BodyJobs(this.#world, this.#game, this.#threads, this.#outputs);
    const jobs = this.#bodyJobs.open((touches) => {
      this.#found.push(...touches);
      moved();
    });
    const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);
    return jobs.map((job, index) => ({ ...job, after: upTo(before + (index === jobs.length - 1 ? index : 0)) }));
  }

  openPairs(): PhysicsJob[] {
    return this.#strips.map((_, index) =>
      this.#outputs.job(
        broadphaseActor(index),
        this.#outputs.block(`touches ${index}`),
        (_feed, task) => ({ type: 'pairs', ...task }),
        (touches) => this.#found.push(touches),
      ),
    );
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
