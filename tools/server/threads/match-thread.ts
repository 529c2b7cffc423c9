import { Worker } from 'node:worker_threads';
import type { ErrorData } from '../../../actors/protocol/errors.ts';
import { BatchPort } from './batch-port.ts';
import { BEAT, RUNNING } from './messages.ts';
import type { FromMatch, FromThread, Slot, ThreadSettings, ToThread } from './messages.ts';

const CHECK_MS = 100;
const STARVED_FACTOR = 5;

export interface ThreadOptions {
  readonly script: string;
  readonly settings: Omit<ThreadSettings, 'pulse'>;
  readonly hangMs: number;
  stray(error: ErrorData): void;
  loadFailed(asset: string, message: string): void;
}

export interface MatchListener extends FromMatch {
  /** The thread has been ended. `offence` is what this match did, if it was the cause. */
  lostThread(offence: string | undefined): void;
}

/** A worker that leads matches, and the watchdog over it. */
export class MatchThread {
  readonly port: BatchPort<ToThread, FromThread>;
  readonly matches = new Map<Slot, MatchListener>();
  readonly ready: Promise<void>;
  ended = false;
  readonly #pulse = new Int32Array(new SharedArrayBuffer(8));
  readonly #worker: Worker;
  #watchdog: NodeJS.Timeout | undefined;

  constructor({ script, settings, hangMs, stray, loadFailed }: ThreadOptions) {
    // The parent's flags may name loaders or an input type that a plain script must not get.
    const workerData: ThreadSettings = { ...settings, pulse: this.#pulse };
    const worker = (this.#worker = new Worker(script, { name: 'matches', execArgv: [], workerData }));
    let started: () => void;
    this.ready = new Promise((resolve, reject) => {
      started = resolve;
      worker.once('error', reject);
      worker.once('exit', (code) => reject(new Error(`A thread of matches exited with code ${code} as it started.`)));
    });
    this.ready.then(
      () => this.#watch(hangMs),
      () => undefined,
    );
    this.port = new BatchPort<ToThread, FromThread>(worker, {
      ready: () => started(),
      stray,
      loadFailed,
      match: (slot, name, ...args) => {
        const listener = this.matches.get(slot);
        if (listener) Reflect.apply(listener[name], listener, args);
      },
    });
    worker.on('error', (error) => this.#fail(`ended its thread (${error.message})`));
    worker.on('exit', (code) => this.#fail(`ended its thread with exit code ${code}`));
  }

  async end(): Promise<void> {
    this.ended = true;
    clearInterval(this.#watchdog);
    this.matches.clear();
    await this.#worker.terminate();
  }

  /**
   * It counts checks and not time, so a pause of the whole process is no hang. Nor, for a while longer, is a stretch in
   * which the process has had little of the CPU: the machine is more likely overloaded than the thread blocked.
   */
  #watch(hangMs: number): void {
    if (this.ended) return;
    let [beat, silentMs, cpu] = [-1, 0, process.cpuUsage()];
    this.#watchdog = setInterval(() => {
      const now = Atomics.load(this.#pulse, BEAT);
      if (now !== beat) return void ([beat, silentMs, cpu] = [now, 0, process.cpuUsage()]);
      if ((silentMs += CHECK_MS) < hangMs) return;
      const { user, system } = process.cpuUsage(cpu);
      if ((user + system) / 1000 >= hangMs / 2 || silentMs >= STARVED_FACTOR * hangMs)
        this.#fail(`hung for ${hangMs} ms`);
    }, CHECK_MS);
  }

  #fail(offence: string): void {
    if (this.ended) return;
    const [culprit, matches] = [Atomics.load(this.#pulse, RUNNING), [...this.matches]];
    void this.end();
    // With none to name, all are suspected: or else a thread that cannot run at all would be started for ever.
    for (const [slot, match] of matches) match.lostThread(culprit === slot || culprit === 0 ? offence : undefined);
  }
}
