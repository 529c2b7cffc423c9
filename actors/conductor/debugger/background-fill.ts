import { isSame } from '../../../src/core/values/is-same.ts';
import type { ChangeFinder } from './change-finder.ts';
import type { ChangeLog } from './change-log.ts';
import type { KeptTicks, Point } from './kept-ticks.ts';
import type { DebugParts } from './parts.ts';

/** How long the replay has the conductor's thread at a time, and how long it then leaves it to the game. */
const WHILE_RUNNING = { workMs: 3, restMs: 6 };
const WHILE_PAUSED = { workMs: 20, restMs: 0 };
/** A log that the inspector has not asked about for this long is no longer in sight. */
const WANTED_MS = 1500;

interface Want {
  readonly point: Point;
  readonly end: number;
  readonly askedAt: number;
  /** Whether it is done once the last change is known. */
  readonly onlyLast: boolean;
}

/** Fills the logs that the inspector shows, in short turns between the game's ticks. The ticks nearest to now come first. */
export class BackgroundFill {
  readonly #live: DebugParts;
  readonly #kept: KeptTicks;
  readonly #finder: ChangeFinder;
  readonly #wants = new Map<ChangeLog, Want>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #turn: Promise<unknown> | undefined;

  constructor(live: DebugParts, kept: KeptTicks, finder: ChangeFinder) {
    this.#live = live;
    this.#kept = kept;
    this.#finder = finder;
  }

  /**
   * Has a log filled up to where the game is now, and no further until it is asked for again. The first turn is its
   * own, which is enough for the few ticks since it was last asked for.
   */
  async want(log: ChangeLog, point: Point, onlyLast: boolean = false): Promise<void> {
    const want = { point, end: this.#kept.end, askedAt: performance.now(), onlyLast };
    this.#wants.set(log, want);
    const turn = this.#step(log, want, this.#pace.workMs * 2);
    // A turn may be waiting for an asset or for the page, and the panel must not.
    let timer: ReturnType<typeof setTimeout> | undefined;
    if (turn) await Promise.race([turn, new Promise((resolve) => (timer = setTimeout(resolve, 50)))]);
    clearTimeout(timer);
    this.#schedule();
  }

  close(): void {
    this.#wants.clear();
    clearTimeout(this.#timer);
  }

  get #pace(): typeof WHILE_PAUSED {
    return this.#live.engine.state === 'running' ? WHILE_RUNNING : WHILE_PAUSED;
  }

  #schedule(): void {
    if (this.#wants.size === 0 || this.#turn || this.#timer !== undefined) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      // The log that has had its turn goes to the back.
      for (const [log, want] of [...this.#wants]) {
        this.#wants.delete(log);
        const turn = performance.now() - want.askedAt < WANTED_MS && this.#step(log, want, this.#pace.workMs);
        if (!turn) continue;
        this.#wants.set(log, want);
        this.#turn = turn.then(() => {
          this.#turn = undefined;
          this.#schedule();
        });
        return;
      }
    }, this.#pace.restMs);
  }

  #step(log: ChangeLog, { point, end, onlyLast }: Want, ms: number): Promise<void> | undefined {
    const kept = this.#kept;
    if (log.problem || point.tick > kept.end || (onlyLast && kept.knowsLast(log, point))) return undefined;
    const gap = kept.gapsOf(log, kept.endFor(point)).at(-1);
    if (kept.lacksUnfinished(log, point) && gap?.[1] !== point.tick)
      return isSame(point, kept.now) ? this.#finder.fillUnfinished(log, point.tick, point.stage!, ms) : undefined;
    const next = gap ?? kept.gapsOf(log, Math.min(end, kept.end))[0];
    return next && this.#finder.fill(log, next, ms);
  }
}
