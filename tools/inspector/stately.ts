import type { AnyStateMachine } from 'xstate';
import type { MachineStep } from '../../actors/conductor/inspection/machines.ts';
import { engineMachine } from '../../machines/engine.ts';
import { frameMachine } from '../../machines/frame.ts';
import { supervisionMachine } from '../../machines/supervision.ts';
import type { StatelyInspector } from './index.ts';

const MACHINES: Readonly<Record<string, AnyStateMachine>> = { engine: engineMachine, frame: frameMachine };

/** Makes the function that passes the conductor's inspection events on to an inspector from `@statelyai/inspect`. */
export function forwardTo(stately: StatelyInspector): (steps: readonly MachineStep[]) => void {
  const known = new Set<string>();
  return (steps) => {
    for (const { machine, event: type, from, value, context } of steps) {
      if (!known.has(machine)) {
        // It reads a definition only from something shaped like an actor.
        const { config } = MACHINES[machine] ?? supervisionMachine;
        stately.actor({ sessionId: machine, logic: { config } } as never, { status: 'active', value: from });
        known.add(machine);
      }
      stately.event(machine, { type });
      stately.snapshot(machine, { status: 'active', value, context }, { event: { type } });
    }
  };
}
