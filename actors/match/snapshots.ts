import type { Timing } from '../protocol/conductor-host.ts';
import type { Snapshot } from './journal-records.ts';
import type { Leader } from './match-host.ts';
import type { TickLog } from './tick-log.ts';

/** The latest snapshot, which serves every joiner and the journal. One is taken at a time. */
export class Snapshots {
  latest: Snapshot | undefined;
  /** The tick of the one that is being compressed. */
  taking: number | undefined;
  readonly #leader: Leader;
  readonly #log: TickLog;
  readonly #timing: Timing;
  readonly #meanwhile: (work: Promise<unknown>) => void;
  #begunAt = -Infinity;

  constructor(leader: Leader, log: TickLog, timing: Timing, meanwhile: (work: Promise<unknown>) => void) {
    this.#leader = leader;
    this.#log = log;
    this.#timing = timing;
    this.#meanwhile = meanwhile;
  }

  /** One of `tick` or later. If there is none, one is begun `gapMs` after the last, so call this only between ticks. */
  since(tick: number, gapMs: number = 0): Snapshot | undefined {
    if (this.latest && this.latest.tick >= tick) return this.latest;
    if (this.taking !== undefined || this.#timing.now() - this.#begunAt < gapMs) return undefined;
    this.#begunAt = this.#timing.now();
    const now = (this.taking = this.#log.end);
    const taken = (bytes: Uint8Array): void => {
      this.latest = { tick: now, bytes };
      this.taking = undefined;
    };
    this.#meanwhile(this.#leader.snapshot().then(taken));
    return undefined;
  }
}
