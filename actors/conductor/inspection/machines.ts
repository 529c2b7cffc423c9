import type { AnyActorRef, AnyMachineSnapshot, InspectionEvent, StateValue, Subscription } from 'xstate';

/** An XState inspection event as plain data: a machine took an event, and is now in this state. */
export interface MachineStep {
  /** `engine`, `frame`, or `supervision ` and an actor's name. */
  readonly machine: string;
  readonly event: string;
  readonly from: StateValue;
  readonly value: StateValue;
  readonly context: unknown;
}

const MAX_STEPS = 5000;

/** Listens to the inspection events of the conductor's machines. */
export class MachineWatch {
  /** Keeps every step for `take`, not only each machine's last. */
  forwarding = false;
  /** For each machine, its last step into another state. */
  readonly latest: Record<string, MachineStep> = {};
  readonly #subscriptions: Subscription[] = [];
  readonly #onStep: (step: MachineStep) => void;
  #steps: MachineStep[] = [];

  constructor(onStep: (step: MachineStep) => void) {
    this.#onStep = onStep;
  }

  readonly watch = (machine: string, actor: AnyActorRef): void => {
    let { value: from } = actor.getSnapshot() as AnyMachineSnapshot;
    this.latest[machine] = { machine, event: '', from, value: from, context: {} };
    const listener = (inspected: InspectionEvent): void => {
      if (inspected.type !== '@xstate.snapshot' || inspected.actorRef !== actor) return;
      const { value, context } = inspected.snapshot as AnyMachineSnapshot;
      // An error in the context would not travel whole.
      const step = {
        machine,
        event: inspected.event.type,
        from,
        value,
        context: context.error ? { error: String(context.error) } : context,
      };
      if (value !== from) this.#onStep((this.latest[machine] = step));
      if (this.forwarding && this.#steps.length < MAX_STEPS) this.#steps.push(step);
      from = value;
    };
    this.#subscriptions.push(actor.system.inspect(listener));
  };

  take(): MachineStep[] {
    return this.#steps.splice(0);
  }

  close(): void {
    for (const subscription of this.#subscriptions) subscription.unsubscribe();
  }
}
