import type { AnyStateMachine } from 'xstate';
import { shown, suggest } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { nodesOf } from './check.ts';

/** Makes the test of whether a state value is in the state at a path. It allocates nothing. */
export function matcher(owner: string, machine: AnyStateMachine): (value: unknown, state: string) => boolean {
  const [, ...nodes] = nodesOf(machine.root);
  const paths = new Map(nodes.map(({ path }) => [path.join('.'), path]));
  return (value, state) => {
    const keys = paths.get(state);
    if (!keys) throw new GameError(`${owner} has no state ${shown(state)}.\n${suggest(String(state), paths.keys())}`);
    let inner = value;
    for (let depth = 0; depth < keys.length; depth++) {
      if (typeof inner === 'string') return depth === keys.length - 1 && inner === keys[depth];
      if (!inner || !Object.hasOwn(inner, keys[depth])) return false;
      inner = (inner as Record<string, unknown>)[keys[depth]];
    }
    return true;
  };
}
