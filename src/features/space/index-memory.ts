import type { GridBuilder } from '../../spatial/cell-grids/grid-builder.ts';
import { GridSet, SHAPE } from '../../spatial/cell-grids/grid-set.ts';
import type { ColliderShapes } from './collider-shapes.ts';

/** The first words of an index's memory. Each pair is for the moving colliders and then the static ones. */
export const HEADER = { STATE: 0, CAPACITY: 2, NEEDED: 4, LENGTH: 6 } as const;

const { CAPACITY, NEEDED, LENGTH } = HEADER;

/** An empty index with room to spare for what another has needed. */
export function emptyIndex(allocate: (words: number) => Int32Array, outgrown?: Int32Array): Int32Array {
  const [moving, still] = [0, 1].map((set) =>
    outgrown ? Math.max(outgrown[CAPACITY + set], Math.ceil(1.5 * outgrown[NEEDED + set])) : 0,
  );
  const memory = allocate(LENGTH + (GridSet.bytesFor(moving) + GridSet.bytesFor(still)) / 4 + SHAPE.STRIDE * still);
  memory.set([moving, still], CAPACITY);
  return memory;
}

export function isOutgrown(memory: Int32Array): boolean {
  return memory[NEEDED] > memory[CAPACITY] || memory[NEEDED + 1] > memory[CAPACITY + 1];
}

/** Grids over the colliders, which keep all that they know in one array, so that any thread can go on from another. */
export class IndexMemory {
  readonly memory: Int32Array;
  readonly moving: GridSet;
  readonly still: GridSet;
  /** The static shapes that `still` was built from. */
  readonly #stillSource: Int32Array;

  constructor(memory: Int32Array) {
    const [moving, still] = memory.subarray(CAPACITY);
    const stillStart = LENGTH + GridSet.bytesFor(moving) / 4;
    this.memory = memory;
    this.moving = new GridSet(memory.buffer, memory.byteOffset + 4 * LENGTH, moving);
    this.still = new GridSet(memory.buffer, memory.byteOffset + 4 * stillStart, still);
    this.#stillSource = memory.subarray(stillStart + GridSet.bytesFor(still) / 4);
  }

  /** Indexes the shapes, or if there is no room for them, notes how much they need and gives false. */
  fill({ moving, still }: ColliderShapes, builder: GridBuilder): boolean {
    this.memory.set([moving.count, still.count], NEEDED);
    if (isOutgrown(this.memory)) return false;
    builder.build(moving, this.moving);
    const words = still.words.subarray(0, SHAPE.STRIDE * still.count);
    if (still.count === this.still.counts[0] && startsWith(this.#stillSource, words)) return true;
    builder.build(still, this.still);
    this.#stillSource.set(words);
    return true;
  }
}

function startsWith(whole: Int32Array, start: Int32Array): boolean {
  let difference = 0;
  for (let at = 0; at < start.length; at++) difference |= whole[at] ^ start[at];
  return difference === 0;
}
