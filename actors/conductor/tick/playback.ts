import type { EngineEvent } from '../../../machines/engine.ts';
import { Diverged } from '../../../src/core/record/diverged.ts';
import { Fault } from '../../../src/errors/errors.ts';
import type { LoadResults } from '../scenes/load-results.ts';
import type { EngineDriver } from './engine-driver.ts';

export interface PlaybackOptions {
  readonly engine: EngineDriver;
  readonly loadResults: Pick<LoadResults, 'ticksWait' | 'busy'>;
  readonly stepsPastLoads: boolean;
  recording(): Promise<Uint8Array>;
}

/** Moves a game forward: by the clock, or by steps. */
export class Playback {
  /** Ends what is under way between ticks, such as a rollback. */
  declare beforePause?: () => Promise<void>;
  readonly #options: PlaybackOptions;

  constructor(options: PlaybackOptions) {
    this.#options = options;
  }

  async pause(): Promise<void> {
    if (this.beforePause) await this.beforePause();
    if (this.#options.engine.state !== 'paused') await this.#run({ type: 'pause' });
  }

  resume(): void {
    const { engine, loadResults } = this.#options;
    engine.checkAlive();
    loadResults.ticksWait = false;
    engine.send({ type: 'resume' });
  }

  async step(count: number | 'stage'): Promise<void> {
    const { loadResults, stepsPastLoads } = this.#options;
    await this.pause();
    loadResults.ticksWait = !stepsPastLoads;
    // A loop of steps that need no worker would otherwise never let a file be read.
    if (stepsPastLoads && loadResults.busy) await new Promise((resolve) => setTimeout(resolve));
    if (count !== 0) await this.#run(count === 'stage' ? { type: 'stepStage' } : { type: 'stepTicks', count });
  }

  /** Gives a fault the recording that leads up to it. */
  async explained(error: Error): Promise<Error> {
    await Diverged.explain(error);
    if (error instanceof Fault) error.recording ??= await this.#options.recording().catch(() => undefined);
    return error;
  }

  async #run(event: EngineEvent): Promise<void> {
    try {
      await this.#options.engine.command(event);
    } catch (error) {
      throw await this.explained(error as Error);
    }
  }
}
