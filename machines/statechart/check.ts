import type { AnyStateMachine, AnyStateNode, EventObject } from 'xstate';
import { shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';

export function nodesOf(node: AnyStateNode): AnyStateNode[] {
  return [node, ...Object.values<AnyStateNode>(node.states).flatMap(nodesOf)];
}

export function refuseActors(owner: string, deed: string): never {
  throw new GameError(
    `${owner} ${deed}, but an actor lives outside the world and could not be replayed.\n` +
      'Emit an event, do the work in an updater, and send the result back.',
  );
}

export function checkMachine(owner: string, machine: AnyStateMachine): void {
  if (typeof machine?.resolveState !== 'function') {
    throw new GameError(`${owner} expects a machine, but got ${shown(machine)}.\nPass what createMachine() returned.`);
  }
  for (const { id, invoke, after } of nodesOf(machine.root)) {
    if (invoke.length > 0) refuseActors(owner, `invokes an actor in the state "${id}"`);
    for (const { delay } of after) {
      if (typeof delay !== 'string' || Object.hasOwn(machine.implementations.delays, delay)) continue;
      throw new GameError(
        `${owner} waits for "${delay}" in the state "${id}", but has no such delay.\n` +
          'Give a number of ticks, or name one in setup({ delays }).',
      );
    }
  }
}

export function checkEvent(name: string, event: EventObject): EventObject {
  if (typeof event?.type === 'string') return event;
  throw new GameError(`${name}.send() expects an event, but got ${shown(event)}.\nPass an object: { type: 'start' }.`);
}
