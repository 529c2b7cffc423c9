import { isActive } from '../../../src/core/input/bindings.ts';
import type { ActionValue, InputFrame } from '../../../src/core/input/frame.ts';
import type { Scheme, Slot } from '../../../src/core/input/scheme.ts';
import { withPlayer } from '../../../src/core/input/view.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { ChangePart } from './change-parts.ts';

/** Bounds what late changes can pile up, for each of a player's actions. */
const MAX_WAITING_STEPS = 8;

const NONE: readonly never[] = Object.freeze([]);

type Lists = { -readonly [List in keyof InputFrame]: InputFrame[List] };

/** Brings the actions of every player of a match from one tick's frame to the next. */
export class MatchActions {
  /** The steps on a grid that wait, since a tick gives each action one. */
  readonly steps: Tree<readonly ActionValue[]>;
  readonly #world: World;
  /** By player and then by action, the name in a frame. */
  readonly #names: readonly (readonly string[])[];
  readonly #slots: readonly Slot[];
  /** By the name in a frame, for the actions that have a context. */
  readonly #withContext = new Map<string, Slot>();
  #contexts: readonly string[] = NONE;
  /** The tick's frame, once it differs from the quiet one. Its lists are replaced and never changed. */
  #next: Lists | undefined;
  #steps: readonly ActionValue[] = NONE;

  constructor(world: World, { actions, slots, players }: Scheme) {
    this.#world = world;
    this.steps = world.value<readonly ActionValue[]>('steps of players', NONE);
    this.#slots = Array.from(actions, (action) => slots.get(action) as Slot);
    this.#names = Array.from({ length: players }, (_, player) =>
      this.#slots.map((slot) => {
        const name = withPlayer(slot.action, player);
        if (slot.context !== undefined) this.#withContext.set(name, slot);
        return name;
      }),
    );
  }

  /** A change may have left before its context ended, so contexts are enforced here too. */
  begin(contexts: readonly string[]): void {
    this.#next = undefined;
    this.#steps = this.steps.now.value;
    this.#contexts = contexts;
    if (this.#withContext.size === 0) return;
    for (const name of this.#frame.held) {
      const slot = this.#withContext.get(name);
      if (slot && !isActive(slot, contexts)) this.#lift(name);
    }
  }

  apply(player: number, part: ChangePart): void {
    if (part.type === 'padOn' || part.type === 'padOff') return this.#setGamepad(player, part.type === 'padOn');
    if (!('action' in part) || !isActive(this.#slots[part.action], this.#contexts)) return;
    const name = this.#names[player][part.action];
    if (part.type === 'hold') this.#hold(name, part.x, part.y);
    else if (part.type === 'lift') this.#lift(name);
    else if (part.type === 'step') this.#step([name, part.x, part.y]);
    else if (!this.#frame.repeated.includes(name)) this.#edit().repeated = [...this.#frame.repeated, name];
  }

  /** Lets go of all that a player holds, but for what `kept` names. */
  release(player: number, kept: readonly ChangePart[]): void {
    this.#names[player].forEach((name, action) => {
      if (!kept.some((part) => part.type === 'hold' && part.action === action)) this.#lift(name);
    });
    if (!kept.some(({ type }) => type === 'padOn')) this.#setGamepad(player, false);
  }

  /** Sets the world's frame, if it is not the quiet one. */
  finish(pointing?: Pick<InputFrame, 'pointers' | 'interactions'>): void {
    const steps = this.#steps;
    if (steps.length > 0) {
      const isFirst = ([name]: ActionValue, at: number): boolean => at === steps.findIndex(([other]) => other === name);
      this.#edit().moves = steps.filter(isFirst);
      const left = steps.filter((step, at) => !isFirst(step, at));
      this.steps.set(left.length > 0 ? deepFreeze(left) : NONE);
    }
    if (pointing) Object.assign(this.#edit(), pointing);
    if (this.#next) this.#world.input.set(deepFreeze(this.#next));
  }

  get #frame(): InputFrame {
    return this.#next ?? this.#world.input.now.value;
  }

  #edit(): Lists {
    return (this.#next ??= { ...this.#world.input.now.value });
  }

  #hold(name: string, x: number, y: number): void {
    const next = this.#edit();
    if (!next.held.includes(name)) {
      next.held = [...next.held, name];
      next.pressed = [...next.pressed, name];
    }
    const others = next.values.filter(([other]) => other !== name);
    if (x !== 1 || y !== 0) others.push([name, x, y]);
    next.values = others;
  }

  #lift(name: string): void {
    if (!this.#frame.held.includes(name)) return;
    const next = this.#edit();
    next.held = next.held.filter((other) => other !== name);
    next.values = next.values.filter(([other]) => other !== name);
    next.released = [...next.released, name];
  }

  #step(step: ActionValue): void {
    const waiting = this.#steps.filter(([name]) => name === step[0]).length;
    if (waiting < MAX_WAITING_STEPS) this.#steps = [...this.#steps, step];
  }

  #setGamepad(player: number, has: boolean): void {
    const { gamepads } = this.#frame;
    if (gamepads.includes(player) === has) return;
    this.#edit().gamepads = has ? [...gamepads, player] : gamepads.filter((other) => other !== player);
  }
}
