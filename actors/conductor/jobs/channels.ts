import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { Answer } from '../../protocol/cue.ts';
import type { Transport } from '../../protocol/settings.ts';
import { openChannel, type Channel } from '../../transports/channel.ts';

type Host = Pick<ConductorHost, 'connect' | 'replace' | 'dismiss'>;

/** The conductor's channels to the actors, one for each worker, each opened when it is first asked for. */
export class Channels {
  readonly #host: Host;
  readonly #transport: Transport;
  readonly #deliver: (answer: Answer) => void;
  readonly #homes: ReadonlyMap<string, string> | undefined;
  readonly #open = new Map<string, Channel>();
  readonly #opening = new Map<string, Promise<void>>();

  /** `homes` has the worker of each actor that is not in the one named after it. It may change between ticks. */
  constructor(
    host: Host,
    transport: Transport,
    deliver: (answer: Answer) => void,
    homes?: ReadonlyMap<string, string>,
  ) {
    this.#host = host;
    this.#transport = transport;
    this.#deliver = deliver;
    this.#homes = homes;
  }

  workerOf(actor: string): string {
    return this.#homes?.get(actor) ?? actor;
  }

  get(actor: string): Channel | undefined {
    return this.#open.get(this.workerOf(actor));
  }

  /** Whether the actor's worker has been asked for, and so takes part in the barrier. */
  has(actor: string): boolean {
    return this.#opening.has(this.workerOf(actor));
  }

  async open(actors: Iterable<string>): Promise<void> {
    await Promise.all(Array.from(actors, (actor) => this.openWorker(this.workerOf(actor))));
  }

  openWorker(worker: string): Promise<void> {
    return this.#opening.get(worker) ?? this.#connect(worker, Promise.resolve());
  }

  /** Opens a channel to a new worker in place of the actor's old one. */
  replace(actor: string): Promise<void> {
    const worker = this.workerOf(actor);
    this.#forget(worker);
    return this.#connect(worker, this.#host.replace(worker));
  }

  dismissWorker(worker: string): void {
    this.#forget(worker);
    this.#host.dismiss(worker);
  }

  close(): void {
    for (const channel of this.#open.values()) channel.close();
    this.#open.clear();
  }

  #forget(worker: string): void {
    this.#open.get(worker)?.close();
    this.#open.delete(worker);
    this.#opening.delete(worker);
  }

  #connect(worker: string, ready: Promise<void>): Promise<void> {
    const isLatest = (): boolean => this.#opening.get(worker) === opening;
    const opening: Promise<void> = ready
      .then(() => (isLatest() ? this.#host.connect(worker) : undefined))
      .catch((error: unknown) => {
        if (isLatest()) throw error;
      })
      .then((connection) => {
        if (!connection || !isLatest()) return this.#opening.get(worker);
        this.#open.set(worker, openChannel(connection, this.#transport, this.#deliver));
      });
    this.#opening.set(worker, opening);
    return opening;
  }
}
