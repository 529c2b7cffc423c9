import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { Answer } from '../../protocol/cue.ts';
import type { Transport } from '../../protocol/settings.ts';
import { openChannel, type Channel } from '../../transports/channel.ts';

/** The conductor's channels to the actors, each opened when it is first asked for. */
export class Channels {
  readonly #host: ConductorHost;
  readonly #transport: Transport;
  readonly #deliver: (answer: Answer) => void;
  readonly #open = new Map<string, Channel>();
  readonly #opening = new Map<string, Promise<void>>();

  constructor(host: ConductorHost, transport: Transport, deliver: (answer: Answer) => void) {
    this.#host = host;
    this.#transport = transport;
    this.#deliver = deliver;
  }

  get(actor: string): Channel | undefined {
    return this.#open.get(actor);
  }

  /** Whether the actor has been asked for, and so takes part in the barrier. */
  has(actor: string): boolean {
    return this.#opening.has(actor);
  }

  async open(actors: Iterable<string>): Promise<void> {
    await Promise.all(
      Array.from(actors, (actor) => this.#opening.get(actor) ?? this.#connect(actor, Promise.resolve())),
    );
  }

  /** Opens a channel to a new worker in place of the actor's old one. */
  replace(actor: string): Promise<void> {
    this.#open.get(actor)?.close();
    this.#open.delete(actor);
    return this.#connect(actor, this.#host.replace(actor));
  }

  close(): void {
    for (const channel of this.#open.values()) channel.close();
    this.#open.clear();
  }

  #connect(actor: string, ready: Promise<void>): Promise<void> {
    const opening: Promise<void> = ready
      .then(() => this.#host.connect(actor))
      .then((connection) => {
        if (this.#opening.get(actor) !== opening) return this.#opening.get(actor);
        this.#open.set(actor, openChannel(connection, this.#transport, this.#deliver));
      });
    this.#opening.set(actor, opening);
    return opening;
  }
}
