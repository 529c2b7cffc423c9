import type { AnyStateNode, StateValue } from 'xstate';
import { statechartsOf, stateValueOf, type RegisteredStatechart } from '../../../../machines/statechart/registered.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import type { DataRows } from '../../../../src/core/values/patches.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { isEnginesName } from '../view/world-view.ts';

/** The game's own statecharts. A menu's is the engine's. */
export const ownCharts = (game: Game): RegisteredStatechart[] =>
  statechartsOf(game).filter(({ holder }) => !isEnginesName(holder));

/** A machine never rests in such a state, so no tick ends in it. */
function isPassedThrough({ type, always = [], parent }: AnyStateNode): boolean {
  if (type === 'history' || always.some(({ guard, target }) => !guard && target)) return true;
  return type === 'final' && parent !== undefined && parent.transitions.has(`xstate.done.state.${parent.id}`);
}

function statesUnder(node: AnyStateNode): string[] {
  return Object.values(node.states).flatMap((state: AnyStateNode) =>
    isPassedThrough(state) ? [] : [state.path.join('.'), ...statesUnder(state)],
  );
}

/** The label of each state that a game's statecharts can be in. */
export function stateLabelsOf(game: Game): string[] {
  return ownCharts(game).flatMap(({ name, machine }) =>
    statesUnder(machine.root).map((path) => `state:${name}:${path}`),
  );
}

function addPaths(paths: Set<string>, value: StateValue, prefix: string): void {
  if (typeof value === 'string') return void paths.add(prefix + value);
  for (const [key, inner] of Object.entries(value)) {
    paths.add(prefix + key);
    if (inner) addPaths(paths, inner, `${prefix}${key}.`);
  }
}

/** The states that one statechart is in, on any entity. */
export class ChartStates {
  readonly chart: RegisteredStatechart;
  readonly #world: World;
  #paths = new Set<string>();
  #seen: readonly [tree: Tree | undefined, version: number | undefined] | undefined;

  constructor(world: World, chart: RegisteredStatechart) {
    this.#world = world;
    this.chart = chart;
  }

  /** The same set for as long as its holder is not written. */
  paths(): ReadonlySet<string> {
    const { holder, on } = this.chart;
    const tree: Tree | undefined =
      on === 'store'
        ? this.#world.stores.get(holder)
        : this.#world.tables.get(holder)?.storage<Tree<DataRows>>('value');
    if (this.#seen && this.#seen[0] === tree && this.#seen[1] === tree?.now.version) return this.#paths;
    this.#seen = [tree, tree?.now.version];
    const held = tree?.now.value;
    const values = on === 'store' ? [held && stateValueOf(held)] : new Set((held as DataRows | undefined)?.values());
    this.#paths = new Set();
    for (const value of values) if (value) addPaths(this.#paths, value as StateValue, '');
    return this.#paths;
  }
}
