import { createActor, type Actor } from 'xstate';
import { supervisionMachine } from '../../../../machines/supervision.ts';
import type { Emission } from '../../../../src/core/definitions/event.ts';
import { Fault } from '../../../../src/errors/errors.ts';
import type { Conductor } from '../../../conductor/index.ts';
import type { Backup } from '../../../protocol/conductor-host.ts';
import type { RawInput } from '../../../protocol/input.ts';
import type { Interests } from '../../../protocol/listening.ts';
import type { Status } from '../../../protocol/status.ts';
import type { Call, Methods } from '../../../transports/calls.ts';

export interface RestarterOptions {
  /** Calls whichever conductor there is now. */
  readonly call: Call<Conductor>;
  /** Ends the conductor's worker, and starts another that has not been started on a game. */
  replace(reason: Fault): Promise<void>;
  giveUp(fault: Fault): void;
}

/** The conductor's supervisor. It keeps what a new conductor needs, and makes calls wait out the change. */
export class ConductorRestarter {
  /** The ticks before this one have had their effects on the page, though the backup may be older. */
  ranBefore = 0;
  #interests: Interests | undefined;
  /** The restarts of the conductor, and those that earlier conductors had counted. */
  #restarts = 0;
  #ownRestarts = 0;
  readonly #options: RestarterOptions;
  #machine: Actor<typeof supervisionMachine> | undefined;
  #backup: Backup | undefined;
  /** The arguments of the `input` and the `send` calls that have not yet entered a tick, and how many have. */
  readonly #unconsumed = { input: [] as RawInput[], send: [] as Emission[] };
  #consumed: Backup['consumed'] = [0, 0];
  #running = false;
  /** Of the present conductor's history. */
  #revision: number | undefined;
  #ready: Promise<void> = Promise.resolve();
  #fault: Fault | undefined;
  #failedAt = -1;

  constructor(options: RestarterOptions) {
    this.#options = options;
  }

  keep(backup: Backup): void {
    const checkpoint = backup.checkpoint ?? this.#backup?.checkpoint;
    const inputs = !backup.checkpoint && backup.revision === this.#backup?.revision ? this.#backup.inputs : [];
    this.#backup = { ...backup, checkpoint, inputs: backup.inputs.length > 0 ? [...inputs, ...backup.inputs] : inputs };
    this.#unconsumed.input.splice(0, backup.consumed[0] - this.#consumed[0]);
    this.#unconsumed.send.splice(0, backup.consumed[1] - this.#consumed[1]);
    this.#consumed = backup.consumed;
    // After a restore or a rewind, ticks of the same numbers are new ones.
    if (backup.revision !== (this.#revision ?? backup.revision)) this.ranBefore = 0;
    this.#revision = backup.revision;
    if (backup.tick > this.#failedAt) this.#machine?.send({ type: 'proved' });
  }

  /** A call that the conductor did not live to answer is made again: its successor is where it was before the call. */
  readonly call: Call<Conductor> = async (method, ...args) => {
    for (;;) {
      const ready = this.#ready;
      await ready;
      if (ready !== this.#ready) continue;
      try {
        return this.#note(method, args, await this.#options.call(method, ...args));
      } catch (error) {
        if (ready === this.#ready) throw error;
      }
    }
  };

  lose(cause: Error): void {
    this.#fault = new Fault(`The conductor's worker failed: ${cause.message}`, { actor: 'conductor' }, cause);
    this.#failedAt = this.#backup?.tick ?? -1;
    // Without a backup it has not finished starting, and `play` is about to reject.
    if (this.#backup) (this.#machine ??= this.#supervise()).send({ type: 'failed' });
  }

  #note<Result>(method: Methods<Conductor>, [argument]: readonly unknown[], result: Result): Result {
    if (method === 'status') this.#ownRestarts = (result as Status).restarts;
    if (method === 'listen') this.#interests = argument as Interests;
    if (method === 'input') this.#unconsumed.input.push(argument as RawInput);
    if (method === 'send') this.#unconsumed.send.push(argument as Emission);
    if (method === 'resume' || method === 'pause' || method === 'step' || method === 'stepStage')
      this.#running = method === 'resume';
    return method === 'status' ? { ...result, restarts: this.#ownRestarts + this.#restarts } : result;
  }

  #supervise(): Actor<typeof supervisionMachine> {
    const settle = (ready: Promise<void>): void => {
      this.#ready = ready;
      ready.catch(() => undefined);
    };
    const actions = {
      replaceWorker: (): void => {
        const ready: Promise<void> = this.#takeOver().catch((error: Error) => {
          if (ready === this.#ready) this.lose(error);
        });
        settle(ready);
      },
      giveUp: (): void => {
        settle(Promise.reject(this.#fault));
        this.#options.giveUp(this.#fault as Fault);
      },
    };
    return createActor(supervisionMachine.provide({ actions })).start();
  }

  async #takeOver(): Promise<void> {
    const { replace, call } = this.#options;
    const backup = this.#backup as Backup;
    this.#restarts += 1 + this.#ownRestarts;
    this.#ownRestarts = 0;
    this.#consumed = [0, 0];
    this.#revision = undefined;
    await replace(this.#fault as Fault);
    await call('takeOver', backup, this.ranBefore);
    if (this.#interests) await call('listen', this.#interests);
    for (const event of [...this.#unconsumed.input]) await call('input', event);
    for (const emission of [...this.#unconsumed.send]) await call('send', emission);
    if (this.#running) await call('resume');
    this.#machine?.send({ type: 'started' });
  }
}
