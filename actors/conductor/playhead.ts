import { Fault } from '../../src/errors.ts';
import type { Life } from './life.ts';
import type { Production } from './production.ts';

export interface PlayheadOptions {
  readonly production: Production;
  readonly life: Life;
  readonly stepsPastLoads: boolean;
  recording(): Promise<Uint8Array>;
}

type Command = Parameters<Life['command']>[0];

/** Moves a production through time: by the clock, by steps, or to a tick that was asked for. */
export class Playhead {
  readonly #options: PlayheadOptions;

  constructor(options: PlayheadOptions) {
    this.#options = options;
  }

  async pause(): Promise<void> {
    if (this.#options.life.state !== 'paused') await this.#run({ type: 'pause' });
  }

  resume(): void {
    const { life, production } = this.#options;
    life.checkSound();
    production.arrivals.patient = false;
    life.send({ type: 'resume' });
  }

  async step(count: number | 'stage'): Promise<void> {
    const { arrivals } = this.#options.production;
    await this.pause();
    arrivals.patient = !this.#options.stepsPastLoads;
    // A loop of steps that need no worker would otherwise never let a file be read.
    if (!arrivals.patient && arrivals.busy) await new Promise((resolve) => setTimeout(resolve));
    if (count !== 0) await this.#run(count === 'stage' ? { type: 'stepStage' } : { type: 'stepTicks', count });
  }

  /** Moves in time with the engine at rest, and lets it run on afterwards if it was. This also ends a fault. */
  async travel(move: () => Promise<void> | void): Promise<void> {
    const { life, production } = this.#options;
    const wasRunning = life.state === 'running';
    if (life.state === 'faulted') life.send({ type: 'recover' });
    await this.pause();
    production.picture.muted = true;
    try {
      await move();
    } finally {
      production.picture.muted = false;
      production.picture.send();
      // A move that was refused for want of a file has left the game as it was, and so it goes on too.
      if (life.state === 'paused') {
        production.arrive();
        production.backUp();
        if (wasRunning) this.resume();
      }
    }
  }

  /** `anew` says that the world's own state no longer follows from the history. */
  async goTo(tick: number, anew: boolean): Promise<void> {
    const { production } = this.#options;
    const { world, history, stock, scenes } = production;
    const checkpoint = history.checkpointFor(tick);
    if (anew || world.tick < checkpoint.tick || world.tick > tick) {
      await stock.require(scenes.assetsFor(checkpoint));
      production.jumpTo(checkpoint);
    } else {
      production.abort();
    }
    await this.step(tick - world.tick);
  }

  /** Gives a fault the recording that leads up to it. */
  async explained(error: Error): Promise<Error> {
    if (error instanceof Fault) error.recording ??= await this.#options.recording().catch(() => undefined);
    return error;
  }

  async #run(event: Command): Promise<void> {
    try {
      await this.#options.life.command(event);
    } catch (error) {
      throw await this.explained(error as Error);
    }
  }
}
