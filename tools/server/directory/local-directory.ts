import { newCode } from '../joining/codes.ts';
import { newState, type Directory, type Location, type MatchState, type Query } from './directory.ts';

/** The matches of a process that is on its own. */
export class LocalDirectory implements Directory {
  readonly durable = false;
  readonly others = [];
  /** Oldest first. */
  readonly #states = new Map<string, MatchState>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  async locate({ code, room, watch }: Query): Promise<Location> {
    if (code !== undefined) return this.#states.has(code) ? { kind: 'here', code } : { kind: 'missing' };
    for (const state of room === undefined ? [] : this.#states.values()) {
      const fits = state.phase === 'open' || (watch && state.phase === 'full');
      if (state.room === room && fits) return { kind: 'here', code: state.code };
    }
    if (watch) return { kind: 'missing' };
    if (this.#states.size >= this.#capacity) return { kind: 'noRoom' };
    let fresh = newCode();
    while (this.#states.has(fresh)) fresh = newCode();
    const state = newState(fresh, room);
    this.#states.set(fresh, state);
    const release = async (): Promise<void> => void this.#states.delete(fresh);
    return { kind: 'claimed', claim: { state, save: async () => undefined, release } };
  }

  async close(): Promise<void> {}
}
