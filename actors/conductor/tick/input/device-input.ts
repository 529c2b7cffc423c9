import type { Game } from '../../../../src/core/game/game.ts';
import type { Overrides } from '../../../../src/core/input/bindings.ts';
import { quietFrame } from '../../../../src/core/input/frame.ts';
import { rebound } from '../../../../src/core/input/rebinding.ts';
import { plain } from '../../../../src/core/values/plain.ts';
import { setIfChanged } from '../../../../src/core/world/set-if-changed.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { FIRST_STATE, type DeviceState, type Track } from '../../../protocol/device-state.ts';
import type { InputNeeds, InputReport, InputResult, InputTask, RawInput } from '../../../protocol/input.ts';
import type { Feed } from '../../../transports/feed.ts';
import type { Job, TickSource } from '../../jobs/job.ts';
import type { GameRebinding } from './game-rebinding.ts';
import { InputRequests } from './input-requests.ts';
import type { PickerData } from './picker-data.ts';
import type { ScreenInput } from './screen-input.ts';

/** Holds raw events until the next tick. The input actor is cued only in a tick in which something can happen. */
export class DeviceInput implements TickSource {
  readonly values: readonly Tree[];
  /** How many of the events pushed have entered a tick. */
  consumed = 0;
  /** Present in a game that rebinds its own actions. */
  rebinding: GameRebinding | undefined;
  /** A value of the world, unless a match has put one of this machine's own in its place. */
  state: Tree<DeviceState>;
  /** Those that wait for a tick. */
  readonly events: RawInput[] = [];
  readonly requests: InputRequests;
  /** Present in a match: this player's pointers. */
  declare tracks?: () => readonly Track[];
  /** Online, the rumbles are one player's, and come once however often their tick is run. */
  declare amendReport?: (report: InputReport) => InputReport;
  readonly #world: World;
  readonly #game: Game;
  readonly #picking: PickerData | undefined;
  readonly #screen: ScreenInput | undefined;

  /** `picking` is absent in a game that follows no pointers. */
  constructor(world: World, game: Game, picking: PickerData | undefined, screen?: ScreenInput) {
    this.#screen = screen;
    this.#picking = picking;
    this.#world = world;
    this.#game = game;
    this.state = world.value('devices', FIRST_STATE);
    this.requests = new InputRequests(world, game.input, picking?.interactions);
    this.values = [world.input, this.state];
  }

  /** Refuses a rebinding that is wrong here and now, so that it never reaches a tick. */
  push(event: RawInput): void {
    if (event.type === 'rebind') rebound(this.#game.input, this.#overrides(), event.change);
    this.events.push(event.type === 'rebind' ? plain(event, 'A binding') : event);
  }

  quiet(): void {
    this.requests.log();
    this.#world.input.set(quietFrame(this.#world.input.past.value));
  }

  open(): Job<InputResult>[] {
    const world = this.#world;
    const state = this.state.now.value;
    const contexts = this.requests.contexts();
    const cancels = this.requests.cancels();
    const taken = this.events.length;
    const raw = this.#screen?.translate(this.events, state, contexts) ?? this.events;
    const events = this.rebinding?.rewrite(raw, state) ?? [...raw];
    if (taken + events.length + cancels.length === 0 && !this.#isBusy(state, contexts)) return [];
    const { view, tickRate } = this.#game;
    const task: InputTask = {
      ...{ state, contexts, cancels, tickRate, size: world.size, view: { width: view.width, height: view.height } },
      ...{ held: world.input.past.value.held, events, replies: this.#picking?.interactions.replies() ?? [] },
    };
    const prepare = (feed: Feed): InputTask => {
      this.#picking?.supply(feed);
      return task;
    };
    // The events stay until they are answered, so that a failed input actor loses none.
    const receive = (result: InputResult): void => {
      this.consumed += this.events.splice(0, taken).length;
      setIfChanged(this.state, result.state);
      setIfChanged(world.input, result.frame);
    };
    return [{ actor: 'input', prepare, receive }];
  }

  needs(): InputNeeds {
    return { overrides: this.#overrides(), contexts: this.requests.contexts() };
  }

  report(): InputReport {
    this.requests.log();
    const { contexts, seats, pointers } = this.state.past.value;
    const pointing = this.#picking?.interactions.report(this.tracks?.() ?? pointers) ?? {
      pointers: [],
      interactions: [],
    };
    const report = { tick: this.#world.tick, contexts, ...pointing, seats, rumbles: this.requests.rumbles };
    return this.amendReport?.(report) ?? report;
  }

  /** With the changes that still wait for a tick, so that a paused game can be rebound. */
  #overrides(): Overrides {
    const rebind = (overrides: Overrides, event: RawInput): Overrides =>
      event.type === 'rebind' ? rebound(this.#game.input, overrides, event.change) : overrides;
    return this.events.reduce(rebind, this.state.now.value.overrides);
  }

  #isBusy({ moves, pointers, contexts: last }: DeviceState, contexts: readonly string[]): boolean {
    const world = this.#world;
    if (contexts.length !== last.length || contexts.some((name, index) => name !== last[index])) return true;
    if (moves.length > 0 && moves.some(({ due }) => due <= world.tick)) return true;
    if (pointers.length === 0) return false;
    if (pointers.some(({ gesture, waiting }) => gesture !== null || waiting.length > 0)) return true;
    return this.#picking?.canChange() ?? false;
  }
}
