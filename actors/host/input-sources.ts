import type { Actor } from '../../src/definitions/actor.ts';
import type { Game } from '../../src/definitions/game.ts';
import type { RawInput } from '../protocol/input.ts';
import type { Call } from '../transports/calls.ts';
import { listen } from '../transports/port.ts';
import type { Company } from './company.ts';
import { startInput, type Desk } from './desk.ts';

/** The game's own sources of input. The host starts them, and passes on what they send as it does a device's events. */
export class InputSources {
  /** Whether they leave the page's devices on. */
  readonly keepDevices: boolean;
  readonly #actors: readonly Actor[];
  readonly #company: Company<Desk>;
  readonly #send: (event: RawInput) => void;

  constructor(game: Game, company: Company<Desk>, send: (event: RawInput) => void) {
    this.#actors = game.actors.filter(({ role }) => role === 'input');
    this.#company = company;
    this.#send = send;
    this.keepDevices = this.#actors.every(({ keepDevices }) => keepDevices);
  }

  async start(): Promise<void> {
    await Promise.all(this.#actors.map((actor) => this.#start(actor)));
  }

  /** Replaces any actor's worker. One that is a source is started again, and what it held is let go. */
  async replace(name: string): Promise<void> {
    const actor = this.#actors.find((each) => each.name === name);
    if (!actor) return this.#company.replace(name);
    this.#company.fire(name);
    this.#send({ type: 'blur' });
    await this.#start(actor);
  }

  #start(actor: Actor): Promise<void> {
    const company = this.#company;
    const signal = company.signalOf(actor.name);
    const send = (event: RawInput): void => void (signal.aborted || this.#send(event));
    if (actor.thread === 'main' || company.inline) return company.starting(actor.name, startInput(actor, signal, send));
    const { port1, port2 } = new MessageChannel();
    listen(port1, send);
    signal.addEventListener('abort', () => port1.close());
    const supply = (call: Call<Desk>): Promise<void> => call('supplyInput', actor.name, port2);
    return company.starting(actor.name, company.reach(actor.name).then(supply));
  }
}
