import { markOf, type History } from '../../../src/core/record/history.ts';
import type { Mark } from '../../../src/core/record/recording.ts';
import type { World } from '../../../src/core/world/world.ts';
import { HASH_INTERVAL } from '../../protocol/match.ts';

const KEPT = 16;

export const shortHash = ({ hash }: Mark): number => parseInt(hash.slice(0, 8), 16);

/** The latest of the hashes that a server and its clients compare, each by the tick that was about to begin. */
export class HashMarks {
  readonly #world: World;
  readonly #history: History;
  readonly #marks = new Map<number, Mark>();

  constructor(world: World, history: History) {
    this.#history = history;
    this.#world = world;
  }

  /** Call as each tick has ended, after the history has heard of it. Gives the mark, if one is taken here. */
  tickEnded(): Mark | undefined {
    const { tick } = this.#world;
    if (tick % HASH_INTERVAL !== 0) return undefined;
    for (const marked of this.#marks.keys()) if (marked <= tick - KEPT * HASH_INTERVAL) this.#marks.delete(marked);
    const mark = this.#history.marks.get(tick) ?? markOf(this.#world);
    this.#marks.set(tick, mark);
    return mark;
  }

  at(tick: number): Mark | undefined {
    return this.#marks.get(tick);
  }
}
