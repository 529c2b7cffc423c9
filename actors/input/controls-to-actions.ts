import { isActive, search, type Bound, type Overrides, type Stroke } from '../../src/core/input/bindings.ts';
import { PAD_STICKS, type Modifier } from '../../src/core/input/controls.ts';
import type { ActionValue, InputFrame } from '../../src/core/input/frame.ts';
import { rebound, type Rebinding } from '../../src/core/input/rebinding.ts';
import type { Scheme, Slot } from '../../src/core/input/scheme.ts';
import { withPlayer } from '../../src/core/input/view.ts';
import { hypot } from '../../src/math/scalar.ts';
import type { Vec2 } from '../../src/math/types.ts';
import type { DeviceState, DownControl, Hit } from '../protocol/device-state.ts';

const DIAGONAL_MS = 50;
const STICKS: readonly string[] = PAD_STICKS.flat();

/** What the parts of the input actor share while they work out one tick. */
export interface InputTick {
  readonly scheme: Scheme;
  readonly state: DeviceState;
  readonly tick: number;
  /** Online, every control is player 0's, whichever player its binding names. */
  readonly onePlayer?: boolean;
  ticksIn(ms: number): number;
  resolve(overrides: Overrides): readonly Bound[];
}

type ActionLists = Pick<InputFrame, 'held' | 'pressed' | 'released' | 'repeated' | 'values' | 'moves'>;

/** Follows controls down and up, and notes each edge of an action as it happens, so that a tap leaves both. */
export class Actions {
  readonly #current: InputTick;
  readonly #state: DeviceState;
  readonly #pressed: string[] = [];
  readonly #released: string[] = [];
  readonly #repeated: string[] = [];
  #held: readonly string[];

  constructor(current: InputTick, held: readonly string[]) {
    this.#current = current;
    this.#state = current.state;
    this.#held = held;
  }

  find(device: string, control: string): DownControl | undefined {
    return this.#state.controls.find((down) => down.device === device && down.control === control);
  }

  /** `taken` says that something else has consumed it already. */
  press(device: string, stroke: Stroke & { hits?: Hit[] }, value: Vec2 = { x: 1, y: 0 }, taken = false): void {
    const { control, key, seat } = stroke;
    const hits = taken ? [] : (stroke.hits ?? this.#search(stroke));
    this.#state.controls.push({ device, control, key, seat, ...value, hits });
    for (const hit of hits) this.#step(hit);
    this.#noteEdges();
  }

  /** Presses, moves or releases a control, to bring it to `value`. */
  set(device: string, stroke: Stroke & { hits?: Hit[] }, value: Vec2): void {
    const down = this.find(device, stroke.control);
    if (value.x === 0 && value.y === 0) return down && this.release(down);
    if (down) Object.assign(down, value);
    else this.press(device, stroke, value);
  }

  release(down: DownControl): void {
    this.#state.controls = this.#state.controls.filter((other) => other !== down);
    this.#noteEdges();
  }

  /** Releases a device's controls, last pressed first. */
  releaseAll(device: string): void {
    for (const down of this.#state.controls.toReversed()) if (down.device === device) this.release(down);
  }

  repeat({ hits }: DownControl): void {
    for (const hit of hits.filter(({ repeat }) => repeat)) {
      const action = this.#actionOf(hit);
      this.#repeated.push(action);
      if (this.#state.moves.some((move) => move.action === action)) continue;
      // Only the last key of a diagonal repeats, so the others are taken from what is held.
      const { x, y } = this.#valueOf(action);
      if (this.#slotOf(hit).side && (x || y)) {
        this.#state.moves.push({ action, due: this.#current.tick, x: Math.sign(x), y: Math.sign(y) });
      }
    }
  }

  /** A chord ends with any of its modifiers. */
  setModifiers(modifiers: readonly Modifier[]): void {
    this.#state.modifiers = modifiers;
    this.#keep((hit) => hit.modifiers.every((modifier) => modifiers.includes(modifier)));
  }

  /** A button that is down reaches nothing new, or the one that opens a menu would close it again. A stick does. */
  setContexts(contexts: readonly string[]): void {
    if (String(contexts) === String(this.#state.contexts)) return this.#keep(() => true);
    this.#state.contexts = contexts;
    for (const down of this.#state.controls) {
      if (STICKS.includes(down.control)) down.hits = this.#search({ ...down, modifiers: [] });
    }
    this.#keep(() => true);
  }

  rebind(change: Rebinding): void {
    this.#state.overrides = rebound(this.#current.scheme, this.#state.overrides, change);
    this.#keep((hit) => 'slot' in change && hit.slot !== change.slot);
  }

  finish(): ActionLists {
    const state = this.#state;
    const values = this.#held.toSorted().flatMap((action): ActionValue[] => {
      const { x, y } = this.#valueOf(action);
      return x === 1 && y === 0 ? [] : [[action, x, y]];
    });
    // A tick gives each action one step, and any other waits for the next.
    const due = state.moves.filter(
      (move) => move.due <= this.#current.tick && move === state.moves.find(({ action }) => action === move.action),
    );
    state.moves = state.moves.filter((move) => !due.includes(move));
    const moves = due.map(({ action, x, y }): ActionValue => [action, x, y]);
    return {
      held: this.#held,
      pressed: this.#pressed,
      released: this.#released,
      repeated: this.#repeated,
      moves,
      values,
    };
  }

  #search(stroke: Stroke): Hit[] {
    const { overrides, contexts } = this.#state;
    const anyPad = this.#current.onePlayer ? { ...stroke, seat: undefined } : stroke;
    return search(this.#current.resolve(overrides), contexts, anyPad).map(({ slot, player, repeat, modifiers }) => ({
      slot: slot.name,
      player: stroke.seat ?? player ?? 0,
      repeat,
      modifiers,
    }));
  }

  #step(hit: Hit): void {
    const { side } = this.#slotOf(hit);
    if (!side) return;
    const action = this.#actionOf(hit);
    const open = this.#state.moves.findLast((move) => move.action === action);
    if (open && (side.x ? open.x : open.y) === 0) Object.assign(open, { x: open.x + side.x, y: open.y + side.y });
    else this.#state.moves.push({ action, due: this.#current.tick + this.#current.ticksIn(DIAGONAL_MS), ...side });
  }

  /** Of two controls on one side the stronger counts, and sides add up. */
  #valueOf(action: string): Vec2 {
    const strongest = new Map<Slot, Vec2>();
    const strength = ({ x, y }: Vec2 = { x: 0, y: 0 }): number => hypot(x, y);
    for (const down of this.#state.controls) {
      for (const hit of down.hits.filter((each) => this.#actionOf(each) === action)) {
        const slot = this.#slotOf(hit);
        if (strength(down) > strength(strongest.get(slot))) strongest.set(slot, down);
      }
    }
    const sum = { x: 0, y: 0 };
    for (const [{ side }, value] of strongest) {
      sum.x += side ? side.x * strength(value) : value.x;
      sum.y += side ? side.y * strength(value) : value.y;
    }
    const length = Math.max(1, strength(sum));
    return { x: sum.x / length, y: sum.y / length };
  }

  /** Also drops the hits of contexts that have ended, and of actions that a saved game had and this one lacks. */
  #keep(wanted: (hit: Hit) => boolean): void {
    const { contexts, controls } = this.#state;
    const live = (hit: Hit): boolean =>
      this.#current.scheme.slots.has(hit.slot) && isActive(this.#slotOf(hit), contexts);
    for (const down of controls) down.hits = down.hits.filter((hit) => live(hit) && wanted(hit));
    this.#noteEdges();
  }

  #noteEdges(): void {
    const before = this.#held;
    const held = [...new Set(this.#state.controls.flatMap(({ hits }) => hits.map((hit) => this.#actionOf(hit))))];
    this.#pressed.push(...held.filter((action) => !before.includes(action)));
    this.#released.push(...before.filter((action) => !held.includes(action)));
    this.#held = held;
  }

  #slotOf({ slot }: Hit): Slot {
    return this.#current.scheme.slots.get(slot) as Slot;
  }

  #actionOf(hit: Hit): string {
    return withPlayer(this.#slotOf(hit).action, this.#current.onePlayer ? 0 : hit.player);
  }
}
