import type { Claim, MatchState } from './directory.ts';
import type { Argument } from './redis-connection.ts';
import { FENCED, FULL_SCORE, WRITTEN } from './redis-scripts.ts';

export interface ClaimOwner {
  /** The claim has something to write. */
  changed(claim: RedisClaim): void;
  forget(claim: RedisClaim): void;
}

export function stateAsText(state: MatchState): string {
  return JSON.stringify({ ...state, records: undefined });
}

/** Keeps Redis's copy of one match in step with this process's. One write of it is under way at a time. */
export class RedisClaim implements Claim {
  readonly state: MatchState;
  onLost?: (why: string) => void;
  readonly #fence: string;
  readonly #owner: ClaimOwner;
  #write = 0;
  /** What Redis has of the journal, if that is known. */
  #stored: { readonly records: readonly Uint8Array[]; readonly count: number } | undefined;
  #stateChanged = false;
  #over = false;
  #waiting: (() => void)[] = [];

  constructor(state: MatchState, fence: string, owner: ClaimOwner) {
    this.state = state;
    this.#fence = fence;
    this.#owner = owner;
  }

  save(changed: 'journal' | 'all'): Promise<void> {
    this.#stateChanged ||= changed === 'all';
    this.#owner.changed(this);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  async release(over: boolean): Promise<void> {
    this.#over = over;
    await this.save('all');
    this.#owner.forget(this);
  }

  /** Nothing that waits for a save goes on: it would show what Redis does not have. */
  lose(why: string): void {
    this.#owner.forget(this);
    this.onLost?.(why);
  }

  /** Adds this match's part to the arguments of a write. Gives what to call with the answer, or with none if it failed. */
  prepare(args: Argument[]): (answer: number | undefined) => void {
    const { code, room = '', records, phase, created } = this.state;
    const from = this.#stored?.records === records ? this.#stored.count : undefined;
    const kind = this.#over ? 'over' : from === undefined ? 'replace' : 'append';
    const added = this.#over ? [] : records.slice(from);
    // The state comes with a journal's first records, for only then are the keys given their time to live.
    const state = this.#stateChanged || this.#over || !from ? stateAsText(this.state) : '';
    const score = phase === 'ended' || this.#over ? '' : created + (phase === 'full' ? FULL_SCORE : 0);
    args.push(code, this.#fence, ++this.#write, kind, state, room, score, added.length);
    for (const record of added) args.push(Buffer.from(record.buffer, record.byteOffset, record.length));
    const [waiting, count] = [this.#waiting, records.length];
    [this.#waiting, this.#stateChanged] = [[], false];
    return (answer) => {
      if (answer === FENCED) return this.lose('another process has taken it over');
      if (answer === WRITTEN) {
        this.#stored = { records, count };
        for (const resolve of waiting) resolve();
      } else {
        this.#stored = undefined;
        this.#waiting.unshift(...waiting);
        this.#owner.changed(this);
      }
    };
  }
}
