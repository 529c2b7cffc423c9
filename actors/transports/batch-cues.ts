import type { Answer, Cue, Port } from '../protocol/cue.ts';
import { listen } from './port.ts';

/** Cues in the order to run them. The first message may hold a counter in their place. */
export type Batch = readonly Cue[] | Int32Array;

/** The conductor's end of a port on which cues travel together, and so do their answers. */
export class BatchingPort implements Port {
  onmessage: Port['onmessage'] = null;
  /** The milliseconds that the last batch took beyond its work, once all of it is answered. */
  overheadMs = 0;
  readonly #port: Port;
  /** How many answers the worker has made, sent or not. Without shared memory it sends each at once. */
  readonly #made: Int32Array | undefined;
  readonly #cues: Cue[] = [];
  readonly #moved: Transferable[] = [];
  #sent = 0;
  #received = 0;
  #workDoneAt = 0;

  constructor(port: Port, sharesMemory: boolean) {
    this.#port = port;
    this.#made = sharesMemory ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
    if (this.#made) port.postMessage(this.#made satisfies Batch);
    listen<Answer[]>(port, (answers) => this.#receive(answers));
  }

  /** How many cues are done whose answers are still in the worker, or on their way. */
  get answersHeld(): number {
    return this.#made ? (Atomics.load(this.#made, 0) - this.#received) | 0 : 0;
  }

  postMessage(cue: unknown, moved?: Transferable[]): void {
    this.#cues.push(cue as Cue);
    if (moved) this.#moved.push(...moved);
  }

  flush(): void {
    if (this.#cues.length === 0) return;
    if (this.#sent === this.#received) this.#workDoneAt = performance.now();
    this.#sent += this.#cues.length;
    this.#port.postMessage(this.#cues satisfies Batch, this.#moved);
    this.#cues.length = this.#moved.length = 0;
  }

  close(): void {
    this.#port.close();
  }

  #receive(answers: readonly Answer[]): void {
    for (const answer of answers) {
      this.#workDoneAt += answer.workMs ?? 0;
      if (++this.#received === this.#sent) this.overheadMs = performance.now() - this.#workDoneAt;
      this.onmessage?.({ data: answer } as MessageEvent);
    }
  }
}
