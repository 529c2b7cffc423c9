import {
  transition,
  type AnyActorScope,
  type AnyMachineSnapshot,
  type AnyStateMachine,
  type EventObject,
} from 'xstate';

interface Edge {
  readonly next: AnyMachineSnapshot;
  readonly actions: readonly Parameters<AnyActorScope['actionExecutor']>[0][];
}

/**
 * The same machine, which works out its transition from a state on an event object once and then recalls it.
 * It must be pure, with few distinct contexts: no guard that looks outside, no delays and no child actors.
 */
export function cacheTransitions<Machine extends AnyStateMachine>(machine: Machine): Machine {
  const snapshots = new Map<string, AnyMachineSnapshot>();
  const edges = new Map<AnyMachineSnapshot, WeakMap<EventObject, Edge>>();
  const learn = (from: AnyMachineSnapshot, event: EventObject): Edge => {
    const [reached, actions] = transition<AnyStateMachine>(machine, from, event) as [
      AnyMachineSnapshot,
      Edge['actions'],
    ];
    const key = JSON.stringify([reached.value, reached.context]);
    const edge = { next: snapshots.get(key) ?? reached, actions };
    snapshots.set(key, edge.next);
    edges.set(from, (edges.get(from) ?? new WeakMap()).set(event, edge));
    return edge;
  };
  const recall = (from: AnyMachineSnapshot, event: EventObject, scope: AnyActorScope): AnyMachineSnapshot => {
    const { next, actions } = edges.get(from)?.get(event) ?? learn(from, event);
    for (const action of actions) scope.actionExecutor(action);
    return next;
  };
  return Object.create(machine, { transition: { value: recall } }) as Machine;
}
