import type { Game } from '../../../src/core/game/game.ts';
import type { Actor } from '../../../src/core/updaters/actor.ts';
import type { RawInput } from '../../protocol/input.ts';
import type { Call } from '../../transports/calls.ts';
import { listen } from '../../transports/port.ts';
import { startInput, type WorkerApi } from './worker-api.ts';
import type { WorkerPool } from './worker-pool.ts';

/** The game's own sources of input. The host starts them, and passes on what they send as it does a device's events. */
export class InputSources {
  /** Whether they leave the page's devices on. */
  readonly keepDevices: boolean;
  readonly #actors: readonly Actor[];
  readonly #pool: WorkerPool<WorkerApi>;
  readonly #send: (event: RawInput) => void;

  constructor(game: Game, pool: WorkerPool<WorkerApi>, send: (event: RawInput) => void) {
    this.#actors = game.actors.filter(({ role }) => role === 'input');
    this.#pool = pool;
    this.#send = send;
    this.keepDevices = this.#actors.every(({ keepDevices }) => keepDevices);
  }

  async start(): Promise<void> {
    await Promise.all(this.#actors.map((actor) => this.#start(actor)));
  }

  /** Replaces any actor's worker. One that is a source is started again, and what it held is let go. */
  async replace(name: string): Promise<void> {
    const actor = this.#actors.find((each) => each.name === name);
    if (!actor) return this.#pool.replace(name);
    this.#pool.end(name);
    this.#send({ type: 'blur' });
    await this.#start(actor);
  }

  #start(actor: Actor): Promise<void> {
    const pool = this.#pool;
    const signal = pool.signalOf(actor.name);
    const send = (event: RawInput): void => void (signal.aborted || this.#send(event));
    if (actor.thread === 'main' || pool.inline) return pool.starting(actor.name, startInput(actor, signal, send));
    const { port1, port2 } = new MessageChannel();
    listen(port1, send);
    signal.addEventListener('abort', () => port1.close());
    const supply = (call: Call<WorkerApi>): Promise<void> => call('supplyInput', actor.name, port2);
    return pool.starting(actor.name, pool.reach(actor.name).then(supply));
  }
}
