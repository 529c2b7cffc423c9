import { matcher } from '../../../machines/statechart/matcher.ts';
import { statechartsOf } from '../../../machines/statechart/registered.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import type { DataRows } from '../../../src/core/values/patches.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import { shown, suggest } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Breakpoint, ValueId } from '../../protocol/changes.ts';
import type { DebugParts } from './parts.ts';
import { readerOf, type GameAndWorld } from './values.ts';

export interface Hit {
  readonly breakpoint: Breakpoint;
  /** The tick in which it happened. */
  readonly tick: number;
  /** The value that has changed. */
  readonly value: ValueId;
}

/** Notes how things stand as a tick begins, and gives the test for its end, which gives the value that has changed. */
type Condition = (world: World) => () => ValueId | undefined;

export function stateTestOf(game: Game, holder: string, state: string): (value: unknown) => boolean {
  const charts = statechartsOf(game);
  const chart = charts.find((each) => each.holder === holder);
  if (!chart) {
    const names = charts.map(({ name }) => name);
    const fix = names.length > 0 ? suggest(holder, names) : "List its updater in the game's `updaters`.";
    throw new GameError(`The game runs no statechart named ${shown(holder)}.\n${fix}`);
  }
  const matches = matcher(`Statechart "${chart.name}"`, chart.machine);
  matches(undefined, state);
  return (value) => matches(value, state);
}

function onValue(live: GameAndWorld, id: ValueId, fires: (before: unknown, after: unknown) => boolean): Condition {
  const read = readerOf(live, id);
  return (world) => {
    const before = read(world, 'past');
    return () => (fires(before, read(world, 'past')) ? id : undefined);
  };
}

function onAnyEntity(holder: string, isIn: (value: unknown) => boolean): Condition {
  const inState = ({ tables }: World): number[] => {
    const rows = tables.get(holder)?.storage<Tree<DataRows>>('value').past.value ?? [];
    return [...rows].flatMap(([entity, value]) => (isIn(value) ? entity : []));
  };
  // A freed slot rests through the next tick, so within one tick a slot is one entity.
  return (world) => {
    const before = new Set(inState(world));
    return () => {
      const entity = inState(world).reduce(
        (least, each) => (before.has(each) ? least : Math.min(least, each)),
        Infinity,
      );
      if (entity === Infinity) return undefined;
      return { holder, of: { entity, generation: world.slots.generations.past.array[entity] }, path: ['value'] };
    };
  };
}

function conditionOf(live: GameAndWorld, breakpoint: Breakpoint): Condition {
  if (!('state' in breakpoint)) return onValue(live, breakpoint, (before, after) => !isSame(before, after));
  const { holder, of, state } = breakpoint;
  const isIn = stateTestOf(live.game, holder, state);
  if (!of && statechartsOf(live.game).some((chart) => chart.holder === holder && chart.on === 'entity'))
    return onAnyEntity(holder, isIn);
  return onValue(live, { holder, of, path: ['value'] }, (before, after) => !isIn(before) && isIn(after));
}

/** Compares the end of each of the live game's ticks with its start, and pauses a running game where one is met. */
export class Breakpoints {
  readonly #live: DebugParts;
  #conditions: (readonly [Breakpoint, Condition])[] = [];
  #hits: Hit[] = [];
  #begun: { tick: number; restores: number; tests: (() => ValueId | undefined)[] } | undefined;
  #subscription: { unsubscribe(): void } | undefined;

  constructor(live: DebugParts) {
    this.#live = live;
  }

  /** Replaces those that are set. */
  set(breakpoints: readonly Breakpoint[]): void {
    const { driver } = this.#live;
    const current = this.#conditions.map(([breakpoint]) => breakpoint);
    if (isSame(breakpoints, current)) return;
    this.#tickEnded();
    this.#conditions = breakpoints.map((breakpoint) => [breakpoint, conditionOf(this.#live, breakpoint)]);
    this.#subscription?.unsubscribe();
    this.#begun = undefined;
    if (breakpoints.length === 0) return;
    if (driver.stage !== 'idle' && driver.stage !== 'swap') this.#tickBegan();
    let { stage } = driver;
    this.#subscription = driver.frame.subscribe(() => {
      if (driver.stage === stage) return;
      stage = driver.stage;
      if (stage === 'input') this.#tickBegan();
      if (stage === 'idle') this.#tickEnded();
    });
  }

  /** Gives those of the latest tick that had any, once. */
  takeHits(): Hit[] {
    // A step by stages rests in `swap`, after the tick's end.
    this.#tickEnded();
    return this.#hits.splice(0);
  }

  #tickBegan(): void {
    const { world, drawLists } = this.#live;
    // The ticks on the way to one that was asked for are not being played.
    if (drawLists.muted) return void (this.#begun = undefined);
    const tests = this.#conditions.map(([, condition]) => condition(world));
    this.#begun = { tick: world.tick, restores: world.restores, tests };
  }

  #tickEnded(): void {
    const { world, engine } = this.#live;
    const begun = this.#begun;
    if (begun?.tick !== world.tick - 1 || begun.restores !== world.restores) return;
    this.#begun = undefined;
    const hits = begun.tests.flatMap((test, index): Hit[] => {
      const value = test();
      return value ? [{ breakpoint: this.#conditions[index][0], tick: begun.tick, value }] : [];
    });
    if (hits.length === 0) return;
    this.#hits = hits;
    if (engine.state === 'running') engine.send({ type: 'pause' });
  }
}
