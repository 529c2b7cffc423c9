import type { Game } from '../../../../src/core/game/game.ts';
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
import type { Feed } from '../../../transports/feed.ts';
import type { Job } from '../../jobs/job.ts';
import { BodyJobs } from './body-jobs.ts';
import { ColliderData } from './collider-data.ts';
import { Outputs, upTo, type PhysicsJob } from './outputs.ts';

const nothing = (): void => undefined;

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
  #moved = nothing;
  /** By strip. */
  readonly #pairJobs: PhysicsJob[] = [];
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
    this.#moved = moved;
    const jobs = moving.concat(this.#solving(moving.length));
    if (world.pairLists.size === 0) return jobs;
    const colliderData = (this.#colliderData ??= new ColliderData(world));
    const colliders = (this.#colliders ??= world.selection([Transform, Collider], colliderData.unlisted)).refresh();
    if (colliders.count + colliderData.unlisted.length < 2) return jobs;
    const places = colliderData.places.map(({ now }) => now.array);
    this.#strips = planStrips(places, colliders.list.array.subarray(0, colliders.count), this.#threads);
    const swept = colliderData.continuous.now.array.subarray(0, world.size).includes(1);
    const after = upTo(jobs.length);
    this.#strips.forEach((strip, index) => {
      const prepare = (feed: Feed): BroadphaseTask => {
        feed.read(colliders.list, 0, colliders.count);
        colliderData.supplyShapes(feed, 'now');
        colliderData.supplyPlaces(feed, 'now');
        if (swept) colliderData.supplyPlaces(feed, 'past');
        return { type: 'insert', scene: world.scene.now.value, count: colliders.count, strip };
      };
      jobs.push({ actor: this.#pairJob(index).actor, after, prepare, receive: nothing });
    });
    return jobs;
  }

  #solving(before: number): readonly Job[] {
    if (!this.#bodyJobs && !usedTable(this.#world, Body)) return [];
    this.#bodyJobs ??= new BodyJobs(this.#world, this.#game, this.#threads, this.#outputs, (touches) => {
      for (const list of touches) this.#found.push(list);
      this.#world.did?.('solver');
      this.#moved();
    });
    return this.#bodyJobs.open(before);
  }

  openPairs(): PhysicsJob[] {
    return this.#strips.map((_, index) => this.#pairJob(index));
  }

  #pairJob(index: number): PhysicsJob {
    return (this.#pairJobs[index] ??= this.#outputs.job(
      { actor: broadphaseActor(index) },
      `touches ${index}`,
      (_feed, output, wanted) => ({ type: 'pairs', output, wanted }),
      (touches) => this.#found.push(touches),
    ));
  }

  /** `reported` are the touches that the game's physics actors have found. */
  closePairs(reported: readonly Float32Array[]): void {
    const { pairLists, pairsSeenBy } = this.#world;
    if (pairLists.size === 0) return;
    if (pairsSeenBy.now.value.length > 0) pairsSeenBy.set(pairsSeenBy.initial);
    const touches = this.#merger.merge(this.#found.concat(reported));
    for (const list of pairLists.values()) updateContacts(list, touches);
  }
}
