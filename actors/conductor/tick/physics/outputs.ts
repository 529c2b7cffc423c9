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

const positions: number[][] = [];

/** What a job waits for if it comes after so many. */
export const upTo = (length: number): readonly number[] => (positions[length] ??= [...Array(length).keys()]);

/** Which pairs are read, and the members that it takes to tell them. */
interface Wanted {
  readonly pieces: number;
  readonly keys: WantedKeys;
  readonly members: readonly Block[];
}

function wantedIn(world: World): Wanted {
  const pieces = world.tables.size + world.pairLists.size;
  const lists = Array.from(world.pairLists.values(), ({ sides }) => sides);
  if (lists.some((sides) => sides.every(({ name }) => name === Transform.name)))
    return { pieces, keys: undefined, members: [] };
  const tables = new Set([...lists.flat(), usedTable(world, GridWall) ?? []].flat());
  return {
    pieces,
    keys: lists.map(([a, b]) => [a.members.now.key, b.members.now.key]),
    members: Array.from(tables, ({ members }) => members.now),
  };
}

/** The blocks in which the broadphase actors put what they find. */
export class Outputs {
  readonly #world: World;
  readonly #blocks = new Map<string, Block<'f32'>>();
  #attempt = 0;
  #wanted: Wanted | undefined;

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

  /** A job whose findings come in the block of that name, or if that is too short, in its answer. It can be kept. */
  job(
    { actor, after }: Pick<Job, 'actor' | 'after'>,
    name: string,
    supply: (feed: Feed, output: string, wanted: WantedKeys) => BroadphaseTask,
    take: (found: Float32Array) => void,
  ): PhysicsJob {
    let output: Block<'f32'>;
    return {
      actor,
      after,
      prepare: (feed) => {
        feed.fill((output = this.block(name)));
        return supply(feed, name, this.#supplyWanted(feed));
      },
      receive(overflow) {
        if (overflow) output.move(Math.ceil(overflow.length * 1.25), overflow);
        output.version++;
        take(output.array);
      },
    };
  }

  #supplyWanted(feed: Feed): WantedKeys {
    const { tables, pairLists, size } = this.#world;
    // Neither tables nor lists are ever dropped.
    if (this.#wanted?.pieces !== tables.size + pairLists.size) this.#wanted = wantedIn(this.#world);
    for (const block of this.#wanted.members) feed.read(block, 0, wordsFor(size));
    return this.#wanted.keys;
  }
}
