import { startThread } from '../../../../actors/hosts/node/threads.ts';
import type { Thread } from '../../../../actors/hosts/workers/worker-pool.ts';
import { Caller } from '../../../../actors/transports/calls.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import type { PlaythroughOptions } from '../../play/playthrough.ts';
import type { Path } from '../../play/step.ts';
import type { Job, Lane, Outcome } from '../bursts/jobs.ts';
import { StepLog } from './step-log.ts';
import type { ThreadApi } from './thread.ts';

/** Checks are counted, and not time, so that a machine that has slept is no hang. */
const CHECKS_A_HANG = 20;

/** A thread has hung or died in the game's code. */
export class LaneLost extends Error {
  /** What it had played of its job. */
  readonly steps: Path;
  readonly hung: boolean;

  constructor(message: string, steps: Path, hung: boolean) {
    super(message);
    this.steps = steps;
    this.hung = hung;
  }
}

/** Plays bursts on a worker thread, and ends that if a tick never does. */
export class ThreadLane implements Lane {
  readonly #thread: Thread;
  readonly #caller: Caller<ThreadApi>;
  readonly #log = new StepLog();
  readonly #watchdog: NodeJS.Timeout;
  readonly #opened: Promise<void>;
  #waiting = 0;

  constructor(script: string, { updaters }: Game, options: PlaythroughOptions, hangMs: number) {
    this.#thread = startThread(script, 'explore', (error) => this.#lose(`its thread died: ${error.message}`, false));
    this.#caller = new Caller(this.#thread.endpoint);
    let [beats, silent] = [0, 0];
    this.#watchdog = setInterval(() => {
      // Starting takes far longer than a tick.
      const limit = beats === 0 ? 6 * CHECKS_A_HANG : CHECKS_A_HANG;
      silent = this.#waiting > 0 && this.#log.beats === beats ? silent + 1 : 0;
      beats = this.#log.beats;
      if (silent < limit) return;
      const { updater } = this.#log;
      const who = updater < 0 ? 'it' : `updater "${updaters[updater].name}"`;
      this.#lose(`${who} had not ended after ${(limit * hangMs) / CHECKS_A_HANG / 1000} s`, true);
    }, hangMs / CHECKS_A_HANG);
    this.#opened = this.#watched(this.#caller.call('open', options, this.#log.memory));
    this.#opened.catch(() => undefined);
  }

  play(job: Job, news: readonly number[]): Promise<Outcome> {
    return this.#watched(this.#opened.then(() => this.#caller.call('play', job, news)));
  }

  shrink(...args: Parameters<Lane['shrink']>): Promise<Path | undefined> {
    return this.#watched(this.#opened.then(() => this.#caller.call('shrink', ...args)));
  }

  async stop(): Promise<void> {
    clearInterval(this.#watchdog);
    this.#caller.close(new Error('The search has ended.'));
    await this.#thread.end();
  }

  #watched<T>(call: Promise<T>): Promise<T> {
    this.#waiting++;
    return call.finally(() => this.#waiting--);
  }

  #lose(why: string, hung: boolean): void {
    this.#caller.close(new LaneLost(why, this.#log.steps(), hung));
    void this.stop();
  }
}
