import { bindingsOf, type Overrides } from '../../../../src/core/input/bindings.ts';
import { controlOf } from '../../../../src/core/input/bound-actions.ts';
import { isCharacter, isProtected, parseChord } from '../../../../src/core/input/chord.ts';
import { PAD_BUTTONS } from '../../../../src/core/input/controls.ts';
import { KEY_CODES } from '../../../../src/core/input/key-codes.ts';
import type { Binding } from '../../../../src/core/input/options.ts';
import type { Scheme } from '../../../../src/core/input/scheme.ts';
import { rebound } from '../../../../src/core/input/rebinding.ts';
import type { DeviceState } from '../../../protocol/device-state.ts';
import type { RawGamepad, RawInput, RawKey } from '../../../protocol/input.ts';

/** The action that waits for a press. */
export interface Capture {
  readonly name: string;
  readonly device: 'keyboard' | 'gamepad';
  readonly player: number;
}

export interface CaptureState {
  capture: Capture | null;
  /** Gamepad buttons that a capture has taken, as `index button`. The game does not see them until they are pressed anew. */
  hidden: readonly string[];
}

export const NO_CAPTURE: CaptureState = { capture: null, hidden: [] };

/** An action's bindings with `control` in place of that player's on the same device, whose settings it takes. */
function withCaptured(scheme: Scheme, overrides: Overrides, capture: Capture, control: string): Binding[] {
  const { name, device, player } = capture;
  const slot = scheme.slots.get(name)!;
  const isReplaced = (binding: Binding): boolean => {
    const old = parseChord('A binding', controlOf(binding)).control;
    if (device === 'gamepad') return PAD_BUTTONS.includes(old);
    const owner = (typeof binding === 'string' ? undefined : binding.player) ?? slot.settings.player ?? 0;
    return owner === player && (KEY_CODES.has(old) || isCharacter(old));
  };
  const bindings = bindingsOf(slot, overrides);
  const at = bindings.findIndex(isReplaced);
  const model = bindings[at] ?? (device === 'keyboard' && player > 0 ? { control, player } : control);
  const kept = bindings.filter((binding) => !isReplaced(binding));
  return kept.toSpliced(Math.max(at, 0), 0, typeof model === 'string' ? control : { ...model, control });
}

/** Goes through one tick's raw events, and takes out the press that a capture waits for. */
class CaptureFilter {
  readonly state: CaptureState;
  readonly #devices: DeviceState;
  readonly #captured: (capture: Capture, control: string) => void;
  /** The buttons that each gamepad had down at its last event. */
  readonly #down = new Map<number, readonly string[]>();

  constructor(state: CaptureState, devices: DeviceState, captured: (capture: Capture, control: string) => void) {
    this.state = { ...state };
    this.#devices = devices;
    this.#captured = captured;
  }

  /** What the input actor is to get in its place, if anything. Releases always go through. */
  filter(event: RawInput): RawInput | undefined {
    if (event.type === 'gamepad') return this.#gamepad(event);
    if (!this.state.capture) return event;
    if (event.type === 'keydown') return void this.#key(event);
    if (event.type === 'blur') this.#end();
    if (event.type !== 'pointer' || event.moved || event.buttons === 0) return event;
    this.#end();
    return { ...event, moved: true };
  }

  #key({ code, repeat }: RawKey): void {
    if (repeat || !KEY_CODES.has(code) || isProtected({ control: code, modifiers: [] })) return;
    if (code === 'Escape') this.#end();
    else if (this.state.capture?.device === 'keyboard') this.#end(code);
  }

  #gamepad(pad: RawGamepad): RawGamepad {
    const { state } = this;
    const waiting = state.capture;
    const idOf = (control: string): string => `${pad.index} ${control}`;
    const before = this.#down.get(pad.index) ?? this.#downAtStart(pad.index);
    const down = PAD_BUTTONS.filter((_, at) => pad.buttons[at] > 0.5);
    const isNew = (control: string): boolean => !before.includes(control) && !state.hidden.includes(idOf(control));
    const taken = waiting ? down.filter(isNew) : [];
    const lifted = PAD_BUTTONS.filter((_, at) => !(pad.buttons[at] > 0)).map(idOf);
    this.#down.set(pad.index, down);
    state.hidden = [...state.hidden.filter((id) => !lifted.includes(id)), ...taken.map(idOf)];
    // Someone with only a gamepad must be able to leave a wait for a key.
    if (taken.length > 0) this.#end(waiting?.device === 'gamepad' ? taken[0] : undefined);
    const isHidden = (control: string): boolean =>
      state.hidden.includes(idOf(control)) || (waiting !== null && !before.includes(control));
    const buttons = pad.buttons.map((value, at) => (isHidden(PAD_BUTTONS[at]) ? 0 : value));
    return { ...pad, buttons, axes: waiting ? pad.axes.map(() => 0) : pad.axes };
  }

  #downAtStart(index: number): string[] {
    const { seats, controls } = this.#devices;
    const seat = seats.findIndex((each) => each.connected && each.index === index);
    return controls.flatMap((down) => (down.seat === seat ? down.control : []));
  }

  #end(control?: string): void {
    const { capture } = this.state;
    this.state.capture = null;
    if (capture && control) this.#captured(capture, control);
  }
}

interface CaptureOptions {
  /** Events that come first, and that no capture looks at. */
  readonly first?: readonly RawInput[];
  /** Whose bindings the press replaces, if not the capture's own player's. */
  readonly player?: number;
}

/** The events with a captured press turned into a rebinding, and the bindings and the capture that they lead to. */
export function applyCapture(
  scheme: Scheme,
  state: CaptureState,
  devices: DeviceState,
  given: readonly RawInput[],
  { first = [], player }: CaptureOptions,
): { events: RawInput[]; overrides: Overrides; state: CaptureState } {
  const events: RawInput[] = [];
  let { overrides } = devices;
  const add = (event: RawInput | undefined): void => {
    if (event?.type === 'rebind') overrides = rebound(scheme, overrides, event.change);
    if (event) events.push(event);
  };
  for (const event of first) add(event);
  const filter = new CaptureFilter(state, devices, (taken, control) => {
    const bindings = withCaptured(scheme, overrides, { ...taken, player: player ?? taken.player }, control);
    add({ type: 'rebind', change: { slot: taken.name, bindings } });
  });
  for (const event of given) add(filter.filter(event));
  return { events, overrides, state: filter.state };
}
