import { createActor, type Actor, type SnapshotFrom } from 'xstate';
import { supervisionMachine } from '../../../machines/supervision.ts';
import type { Fault } from '../../../src/errors/errors.ts';
import type { Recovery } from '../../protocol/status.ts';

export interface SupervisorOptions {
  /** Ends an actor's worker and starts another. */
  replace(actor: string): Promise<void>;
  /** Present if an updater that keeps failing is to be switched off. */
  readonly switchOff?: (updater: string) => void;
  giveUp(fault: Fault): void;
}

type Watcher = (actor: string, machine: Actor<typeof supervisionMachine>) => void;

interface Supervisor {
  readonly machine: Actor<typeof supervisionMachine>;
  fault: Fault;
  /** The tick whose end shows that the actor is sound again. */
  provedBy: number;
  restarts: number;
}

/** An actor outside the barrier cannot fail a tick, so it has to last this many instead. */
const TRIAL_TICKS = 60;
const RECOVERIES_KEPT = 20;

/** A supervision machine for each actor that has ever failed. */
export class Supervisors {
  /** The latest failures, oldest first. */
  recoveries: readonly Recovery[] = [];
  restarts = 0;
  readonly #options: SupervisorOptions;
  readonly #supervisors = new Map<string, Supervisor>();
  readonly #onTrial = new Set<Supervisor>();

  #watcher: Watcher | undefined;

  constructor(options: SupervisorOptions) {
    this.#options = options;
  }

  stateOf(actor: string): SnapshotFrom<typeof supervisionMachine>['value'] {
    return this.#supervisors.get(actor)?.machine.getSnapshot().value ?? 'healthy';
  }

  fail(actor: string, fault: Fault, tick: number, inBarrier: boolean): void {
    const supervisor = this.#supervisors.get(actor) ?? this.#create(actor, fault);
    supervisor.fault = fault;
    supervisor.provedBy = tick + (inBarrier ? 0 : TRIAL_TICKS);
    this.#onTrial.add(supervisor);
    supervisor.machine.send({ type: 'failed', canSwitchOff: Boolean(this.#options.switchOff && fault.updater) });
    if (this.stateOf(actor) === 'givenUp') return;
    this.recoveries = [...this.recoveries, { actor, tick, message: fault.message }].slice(-RECOVERIES_KEPT);
  }

  /** For a failure that is known to repeat. */
  giveUp(actor: string, fault: Fault): void {
    this.#options.giveUp(fault);
    // A hung worker would otherwise spin until the engine is stopped.
    this.#options.replace(actor).catch(() => undefined);
  }

  tickEnded(tick: number): void {
    if (this.#onTrial.size === 0) return;
    for (const supervisor of this.#onTrial) {
      if (tick >= supervisor.provedBy) supervisor.machine.send({ type: 'proved' });
      if (supervisor.machine.getSnapshot().value === 'healthy') this.#onTrial.delete(supervisor);
    }
  }

  /** Shows the watcher each machine that there is, and each that is made from now on. */
  watch(watcher: Watcher | undefined): void {
    this.#watcher = watcher;
    for (const [actor, { machine }] of this.#supervisors) watcher?.(actor, machine);
  }

  revive(): void {
    for (const supervisor of this.#supervisors.values()) {
      supervisor.provedBy = 0;
      supervisor.machine.send({ type: 'revive' });
    }
  }

  #create(actor: string, fault: Fault): Supervisor {
    const { replace, switchOff } = this.#options;
    const replaceWorker = (): void => {
      const restart = ++supervisor.restarts;
      this.restarts++;
      replace(actor).then(
        () => restart === supervisor.restarts && supervisor.machine.send({ type: 'started' }),
        (error: Fault) => restart === supervisor.restarts && this.fail(actor, error, supervisor.provedBy, true),
      );
    };
    const actions = {
      replaceWorker,
      switchOff: (): void => switchOff?.(supervisor.fault.updater as string),
      giveUp: (): void => this.giveUp(actor, supervisor.fault),
    };
    const supervisor: Supervisor = {
      machine: createActor(supervisionMachine.provide({ actions })),
      fault,
      provedBy: 0,
      restarts: 0,
    };
    this.#supervisors.set(actor, supervisor);
    supervisor.machine.start();
    this.#watcher?.(actor, supervisor.machine);
    return supervisor;
  }
}
