import type { AnyStateMachine, StateValue } from 'xstate';
import type { Game } from '../../src/core/game/game.ts';
import type { Updater } from '../../src/core/updaters/updater.ts';

export interface RegisteredStatechart {
  readonly name: string;
  readonly machine: AnyStateMachine;
  /** The name of the component or the store that holds its state. */
  readonly holder: string;
  readonly on: 'entity' | 'store';
}

/** The record rides on the updater, since a game loaded in Node brings its own copy of this module. */
export interface StatechartUpdater extends Updater {
  readonly statechart: RegisteredStatechart;
}

/** The game's own machines, in the order of its updaters. */
export function statechartsOf(game: Game): RegisteredStatechart[] {
  return game.updaters.flatMap((updater) => (updater as Partial<StatechartUpdater>).statechart ?? []);
}

/** The state that a holder is in, from one of its rows or from its store's value. */
export function stateValueOf(held: unknown): StateValue {
  return (held as { value: StateValue }).value;
}
