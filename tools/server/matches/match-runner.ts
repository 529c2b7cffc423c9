import type { Refusal } from '../../../actors/protocol/room.ts';
import type { Claim } from '../directory/directory.ts';
import { Refused } from '../joining/refused.ts';
import type { MatchListener } from '../threads/match-thread.ts';
import type { Answer, FromMatch, Question } from '../threads/messages.ts';
import type { Placement, ThreadPool } from '../threads/thread-pool.ts';

/** Input waits this long for that of other clients, so that one message takes it all to the thread. */
const GATHER_MS = 4;
const OPEN_MS = 30_000;

export interface RunnerListener extends Pick<FromMatch, 'seats' | 'send' | 'drop' | 'parted' | 'ending' | 'ended'> {
  lostThread: MatchListener['lostThread'];
}

export interface RunnerOptions {
  readonly pool: ThreadPool;
  readonly claim: Claim;
  readonly durable: boolean;
  readonly seed: number;
  readonly suspected: boolean;
}

/** One opening of a match in a thread, from its journal if it has one. It keeps that journal, which outlives it. */
export class MatchRunner {
  readonly #opened: Promise<void>;
  readonly #asked: { resolve(answer: Answer): void; reject(error: Refused): void }[] = [];
  readonly #placement: Placement;
  #settleOpened!: () => void;
  #stopped: Refusal | undefined;

  constructor({ pool, claim, durable, seed, suspected }: RunnerOptions, listener: RunnerListener) {
    const { state } = claim;
    const tooSlow = { name: 'GameError', message: `The match did not start within ${OPEN_MS} ms.` };
    const timer = setTimeout(() => listener.ended({ reason: 'fault', tick: 0, error: tooSlow }), OPEN_MS).unref();
    this.#opened = new Promise((resolve) => (this.#settleOpened = () => (clearTimeout(timer), resolve())));
    const store = (): void => void (durable && claim.save('journal').then(() => port.post('stored', slot)));
    const own: Omit<FromMatch, keyof RunnerListener> = {
      opened: this.#settleOpened,
      answer: (answer) => this.#asked.shift()?.resolve(answer),
      // A view would keep the whole of its batch alive.
      append: (record) => (state.records.push(record.slice()), store()),
      replace: (records) => ((state.records = [...records]), store()),
    };
    const { port, slot } = (this.#placement = pool.place({ ...listener, ...own }, suspected));
    const open = (): void => void (this.#stopped || port.post('open', slot, seed, state.records));
    // A match shows all of the journal that it resumes from, and the latest thread may have written more than is safe yet.
    if (durable && state.records.length > 0) void claim.save('journal').then(open);
    else open();
  }

  async ask(question: Question, client: string, watch: boolean): Promise<Answer> {
    await this.#opened;
    if (this.#stopped) throw new Refused(this.#stopped.reason, this.#stopped.message);
    this.#placement.port.post('ask', this.#placement.slot, question, client, watch);
    return new Promise((resolve, reject) => this.#asked.push({ resolve, reject }));
  }

  receive(client: string, bytes: Uint8Array): void {
    this.#placement.port.postWithin(GATHER_MS, 'receive', this.#placement.slot, client, bytes);
  }

  tell(what: 'disconnect' | 'leave', client: string): void {
    if (!this.#stopped) this.#placement.port.post(what, this.#placement.slot, client);
  }

  /** Has the match run a last tick. */
  async end(): Promise<void> {
    await this.#opened;
    this.#placement.port.post('end', this.#placement.slot);
  }

  stop(why: Refusal): void {
    if (this.#stopped) return;
    this.#stopped = why;
    this.#placement.close();
    this.#settleOpened();
    for (const { reject } of this.#asked.splice(0)) reject(new Refused(why.reason, why.message));
  }
}
