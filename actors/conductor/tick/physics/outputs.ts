import { wordsFor } from '../../../../src/core/world/bits.ts';
import { Block } from '../../../../src/core/world/block.ts';
import { usedTable } from '../../../../src/core/world/find-table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { GridWall } from '../../../../src/features/collisions/wall-grid.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import type { BroadphaseResult, BroadphaseTask, WantedKeys } from '../../../protocol/tasks.ts';
import type { Feed } from '../../../transports/feed.ts';
import type { Job } from '../../jobs/job.ts';

export type PhysicsJob = Job<BroadphaseResult>;

/** The blocks in which the broadphase actors put what they find. */
export class Outputs {
  readonly #world: World;
  readonly #blocks = new Map<string, Block<'f32'>>();
  #attempt = 0;

  constructor(world: World) {
    this.#world = world;
  }

  block(name: string): Block<'f32'> {
    // A worker that was given up may still write to the old ones.
    if (this.#attempt !== this.#world.rollBacks) this.#blocks.clear();
    this.#attempt = this.#world.rollBacks;
    if (!this.#blocks.has(name)) this.#blocks.set(name, new Block(name, 'f32', 256, this.#world.allocate));
    return this.#blocks.get(name) as Block<'f32'>;
  }

  /** A job whose findings come in a block, or if that is too short, in its answer. */
  job(
    actor: string,
    output: Block<'f32'>,
    supply: (feed: Feed, task: { output: string; wanted: WantedKeys }) => BroadphaseTask,
    take: (found: Float32Array) => void,
  ): PhysicsJob {
    return {
      actor,
      prepare: (feed) => {
        feed.fill(output);
        return supply(feed, { output: output.key, wanted: this.#supplyWanted(feed) });
      },
      receive(overflow) {
        if (overflow) output.move(Math.ceil(overflow.length * 1.25), overflow);
        output.version++;
        take(output.array);
      },
    };
  }

  #supplyWanted(feed: Feed): WantedKeys {
    const lists = Array.from(this.#world.pairLists.values(), ({ sides }) => sides);
    if (lists.some((sides) => sides.every(({ name }) => name === Transform.name))) return undefined;
    const walls = usedTable(this.#world, GridWall);
    for (const { members } of new Set([...lists.flat(), ...(walls ? [walls] : [])]))
      feed.read(members.now, 0, wordsFor(this.#world.size));
    return lists.map(([a, b]) => [a.members.now.key, b.members.now.key]);
  }
}
