import { current, isDraft, type Draft } from 'immer';
import {
  initialTransition,
  transition,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type AnyStateNode,
  type EventObject,
  type ExecutableActionObject,
  type StateValue,
} from 'xstate';
import { digestValue } from '../../src/core/world/hash.ts';
import { GameError } from '../../src/errors/errors.ts';
import { nodesOf, refuseActors } from './check.ts';
import type { Delay, Held } from './types.ts';

type Step = [AnyMachineSnapshot, ExecutableActionObject[]];

/** One machine's work in one tick. */
interface Turn {
  readonly tick: number;
  readonly emit: (event: EventObject) => void;
  delays: Delay[];
}

interface BuiltInParams {
  readonly event: EventObject;
  readonly id?: string;
  readonly delay?: number;
  readonly sendId?: string;
  readonly label?: string;
  readonly value?: unknown;
}

const NEVER = -1;

export function isDue(wakeAt: number, tick: number): boolean {
  return wakeAt !== NEVER && wakeAt <= tick;
}

/** Takes a machine from one plain state to the next. It keeps nothing of any of them. */
export class Interpreter {
  readonly #owner: string;
  readonly #machine: AnyStateMachine;
  readonly #started: AnyStateMachine;
  /** An `always` guard is tried after any event, even one that no state handles. */
  readonly #hearsAll: boolean;
  /** The last start that was worked out. Thousands of entities may start alike. */
  #start: { readonly input: string; readonly step: Step } | undefined;

  constructor(owner: string, machine: AnyStateMachine, input: unknown) {
    this.#owner = owner;
    this.#machine = machine;
    this.#hearsAll = nodesOf(machine.root).some((node) => node.always?.length);
    // XState's `transition` works out an initial state at each call only to discard it, so it is given one ready made.
    const [initial] = this.#begin(input);
    this.#started = Object.create(this.#machine, { getInitialSnapshot: { value: () => initial } }) as AnyStateMachine;
  }

  /** A machine that can be read at once. Its entry actions wait for its first turn, which knows the tick. */
  initial(input: unknown): Held {
    const [{ value, context }] = this.#begin(input);
    return { value, context, memory: { start: { input }, history: {}, delays: [] }, wakeAt: 0 };
  }

  /** Handles the events and then the delays that are due. Gives the fields that changed. */
  advance(drafts: Held, events: readonly EventObject[], tick: number, emit: Turn['emit']): Partial<Held> {
    const { value, context, memory: before, wakeAt } = drafts;
    const held = { value: frozen(value), context: frozen(context), memory: frozen(before), wakeAt };
    const turn: Turn = { tick, emit, delays: [...held.memory.delays] };
    let snapshot: AnyMachineSnapshot;
    if (held.memory.start) {
      const [started, actions] = this.#begin(held.memory.start.input);
      const memory = { history: historyOf(started), delays: [] };
      // The held context wins, since an updater may have written to it since the spawn.
      const idle = events.length === 0 && JSON.stringify(started.value) === JSON.stringify(held.value);
      snapshot = idle ? { ...started, context: held.context } : this.#resolve({ ...held, memory });
      this.#perform(actions, turn);
    } else {
      snapshot = this.#resolve(held);
    }
    const handle = (event: EventObject): void => {
      if (snapshot.status !== 'active' || !(this.#hearsAll || snapshot.can(event))) return;
      const [next, actions] = this.#checked(transition(this.#started, snapshot, event) as Step);
      snapshot = next;
      this.#perform(actions, turn);
    };
    events.forEach(handle);
    while (turn.delays[0]?.tick <= tick) {
      const { id, event } = turn.delays.shift() as Delay;
      turn.delays = pastCancelling(turn.delays, id);
      handle(event);
    }

    const delays = snapshot.status === 'active' ? turn.delays : [];
    const memory = { history: historyOf(snapshot), delays };
    const changes: Partial<Held> = { wakeAt: delays[0]?.tick ?? NEVER };
    if (JSON.stringify(snapshot.value) !== JSON.stringify(held.value)) changes.value = snapshot.value;
    if (snapshot.context !== held.context) changes.context = snapshot.context;
    if (held.memory.start || !sameMemory(memory, held.memory)) changes.memory = memory;
    return changes;
  }

  #begin(input: unknown): Step {
    const digest = digestValue(input);
    if (this.#start?.input !== digest) {
      this.#start = { input: digest, step: this.#checked(initialTransition(this.#machine, input) as Step) };
    }
    return this.#start.step;
  }

  #checked(step: Step): Step {
    const [{ status, error, children }, actions] = step;
    if (status === 'error') throw error;
    if (Object.keys(children).length > 0) refuseActors(this.#owner, 'spawns an actor');
    if (actions.some(({ type }) => type === 'xstate.sendTo')) refuseActors(this.#owner, 'sends to an actor');
    return step;
  }

  #resolve({ value, context, memory }: Held): AnyMachineSnapshot {
    const machine = this.#machine;
    const remembered = Object.entries(memory.history).map(([id, ids]) => [
      id,
      ids.map((state) => machine.getStateNodeById(state)),
    ]);
    return machine.resolveState({ value: value as StateValue, context, historyValue: Object.fromEntries(remembered) });
  }

  #perform(actions: readonly ExecutableActionObject[], turn: Turn): void {
    for (const { type, exec, info, params } of actions) {
      const builtIn = params as BuiltInParams;
      if (type === 'xstate.emit') turn.emit(builtIn.event);
      else if (type === 'xstate.raise') this.#delay(builtIn, turn);
      else if (type === 'xstate.cancel')
        turn.delays = turn.delays.filter(({ id, certain }) => certain || id !== builtIn.sendId);
      else if (type === 'xstate.log') console.log(builtIn.label ?? this.#owner, builtIn.value);
      else exec?.(info, params);
    }
  }

  #delay({ event, id, delay }: BuiltInParams, turn: Turn): void {
    if (delay === undefined) return;
    if (!Number.isFinite(delay)) {
      throw new GameError(`${this.#owner} delays "${event.type}" by ${delay}.\nGive a finite number of ticks.`);
    }
    // At least one tick, so that a loop of delays cannot keep a turn from ending.
    const tick = turn.tick + Math.max(1, Math.ceil(delay));
    const delays = (turn.delays = pastCancelling(turn.delays, id));
    delays.splice(delays.findLastIndex((other) => other.tick <= tick) + 1, 0, { id, tick, event });
  }
}

/** In an actor, `cancel` reaches only the latest timer of an id, and only until any of that id fires. */
function pastCancelling(delays: Delay[], id: string | undefined): Delay[] {
  return id === undefined ? delays : delays.map((delay) => (delay.id === id ? { ...delay, certain: true } : delay));
}

/** What an untouched draft stands for, at no cost. */
function frozen<T>(value: T): T {
  return isDraft(value) ? current(value as Draft<T>) : value;
}

function historyOf({ historyValue }: AnyMachineSnapshot): Held['memory']['history'] {
  const entries = Object.entries<AnyStateNode[]>(historyValue);
  return Object.fromEntries(entries.map(([id, nodes]) => [id, nodes.map((node) => node.id)]));
}

function sameMemory(a: Held['memory'], b: Held['memory']): boolean {
  const sameDelays = a.delays.length === b.delays.length && a.delays.every((delay, at) => delay === b.delays[at]);
  return sameDelays && JSON.stringify(a.history) === JSON.stringify(b.history);
}
