import type { Crew } from '../protocol/crew.ts';
import type { Answer } from '../protocol/cue.ts';
import type { Transport } from '../protocol/settings.ts';
import { openLine, type Line } from '../transports/line.ts';

/** The conductor's lines to the actors, each opened when it is first asked for. */
export class Lines {
  readonly #crew: Crew;
  readonly #transport: Transport;
  readonly #deliver: (answer: Answer) => void;
  readonly #open = new Map<string, Line>();
  readonly #opening = new Map<string, Promise<void>>();

  constructor(crew: Crew, transport: Transport, deliver: (answer: Answer) => void) {
    this.#crew = crew;
    this.#transport = transport;
    this.#deliver = deliver;
  }

  get(actor: string): Line | undefined {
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

  /** Opens a line to a new worker in place of the actor's old one. */
  replace(actor: string): Promise<void> {
    this.#open.get(actor)?.close();
    this.#open.delete(actor);
    return this.#connect(actor, this.#crew.replace(actor));
  }

  close(): void {
    for (const line of this.#open.values()) line.close();
    this.#open.clear();
  }

  #connect(actor: string, ready: Promise<void>): Promise<void> {
    const opening: Promise<void> = ready
      .then(() => this.#crew.connect(actor))
      .then((connection) => {
        if (this.#opening.get(actor) !== opening) return this.#opening.get(actor);
        this.#open.set(actor, openLine(connection, this.#transport, this.#deliver));
      });
    this.#opening.set(actor, opening);
    return opening;
  }
}
