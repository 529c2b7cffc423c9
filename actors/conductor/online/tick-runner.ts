import type { MatchParts } from './parts.ts';

/** Runs one tick at a time, with neither the clock nor the engine's machine between. */
export class TickRunner {
  readonly #parts: Pick<MatchParts, 'engine' | 'driver'>;
  #waiting: { resolve(): void; reject(error: unknown): void } | undefined;
  #ended = false;

  constructor(parts: Pick<MatchParts, 'engine' | 'driver'>) {
    this.#parts = parts;
    parts.engine.actor.subscribe(() => {
      try {
        parts.engine.checkAlive();
      } catch (error) {
        this.abandon(error);
      }
    });
  }

  /** Gives a promise only if the tick has not ended at once. It rejects if the engine faults or stops. */
  run(): Promise<void> | undefined {
    const { engine, driver } = this.#parts;
    this.#ended = false;
    if (engine.state === 'paused' || engine.state === 'running') driver.runTicks(1, this.#end);
    if (this.#ended) return undefined;
    return new Promise((resolve, reject) => {
      engine.checkAlive();
      this.#waiting = { resolve, reject };
    });
  }

  /** The tick under way will not end. */
  abandon(error: unknown): void {
    this.#waiting?.reject(error);
    this.#waiting = undefined;
  }

  readonly #end = (): void => {
    this.#ended = true;
    this.#waiting?.resolve();
    this.#waiting = undefined;
  };
}
