import type { View } from '../../src/core/definitions/view.ts';
import type { Overrides } from '../../src/core/input/bindings.ts';
import type { Modifier } from '../../src/core/input/controls.ts';
import type { InputFrame } from '../../src/core/input/frame.ts';
import type {
  Interaction,
  InteractionOutcome,
  InteractionType,
  PointerKind,
} from '../../src/core/input/interaction.ts';
import type { Rebinding } from '../../src/core/input/rebinding.ts';
import type { CancelOptions, RumbleOptions } from '../../src/core/input/requests.ts';
import type { ViewAreaState } from '../../src/features/screen/area.ts';
import type { Vec2 } from '../../src/math/types.ts';
import type { DeviceState, Hit, Seat } from './device-state.ts';

interface RawModifiers {
  /** If left out, those whose keys are down. */
  readonly modifiers?: readonly Modifier[];
  /** The system reports releases while Meta is down, as macOS does not, so other keys outlast Meta. */
  readonly keepsKeys?: boolean;
}

export interface RawKey extends RawModifiers {
  readonly type: 'keydown' | 'keyup';
  readonly code: string;
  readonly key?: string;
  readonly repeat?: boolean;
}

/** The whole state of a pointer, so that no lost event can leave a button down. */
export interface RawPointer extends RawModifiers {
  readonly type: 'pointer';
  readonly id: number;
  readonly kind: PointerKind;
  /** In the picture's own pixels. */
  readonly x: number;
  readonly y: number;
  /** As `PointerEvent.buttons`. */
  readonly buttons: number;
  /** No button went down just now. So one that the game has let go of, as on a blur, is not pressed again. */
  readonly moved?: boolean;
  /** CSS pixels for each of the picture's. 1 if left out. */
  readonly scale?: number;
  readonly wheel?: Vec2;
}

/** The whole state of a gamepad in the standard mapping. The first one plugs it in. */
export interface RawGamepad {
  readonly type: 'gamepad';
  readonly index: number;
  readonly id: string;
  readonly buttons: readonly number[];
  readonly axes: readonly number[];
}

/** A part of a touch control, for which the conductor has found what it reaches. */
export interface RawControl extends Vec2 {
  readonly type: 'control';
  readonly device: string;
  readonly control: string;
  readonly hits: Hit[];
}

/** What the page, or an emulated device, reports. */
export type RawInput =
  | RawKey
  | RawPointer
  | RawGamepad
  | RawControl
  /** A touch control's value. A button that is down is at 1, 0. */
  | { readonly type: 'touch'; readonly name: string; readonly x: number; readonly y: number }
  | { readonly type: 'screen'; readonly area: ViewAreaState }
  | { readonly type: 'pointergone'; readonly id: number }
  | { readonly type: 'gamepadgone'; readonly index: number }
  | { readonly type: 'rebind'; readonly change: Rebinding }
  /** A form field has taken the keyboard. */
  | { readonly type: 'typing' }
  | { readonly type: 'blur' };

/** What the game made of an interaction of the last tick. */
export interface Reply {
  readonly type: InteractionType;
  readonly gesture: number;
  readonly player: number;
  readonly outcome: InteractionOutcome;
  readonly data?: unknown;
}

export interface InputTask {
  readonly state: DeviceState;
  /** The actions that the last tick had as held. */
  readonly held: readonly string[];
  readonly events: readonly RawInput[];
  readonly contexts: readonly string[];
  readonly replies: readonly Reply[];
  readonly cancels: readonly CancelOptions[];
  /** The number of rows in the columns that were fed. */
  readonly size: number;
  readonly view: Pick<View, 'width' | 'height'>;
  readonly tickRate: number;
  /** Present for a client's own devices, which all drive one player. `dragging` says that this one has a drag. */
  readonly online?: { readonly dragging: boolean };
}

export interface InputResult {
  readonly state: DeviceState;
  readonly frame: InputFrame;
}

/** What the page needs to know to treat events as the game would have it. */
export interface InputNeeds {
  readonly overrides: Overrides;
  readonly contexts: readonly string[];
}

/** The inside of the input actor, for debugging and tests. */
export interface InputReport {
  /** The next tick. */
  readonly tick: number;
  readonly contexts: readonly string[];
  /** The state of each pointer's machine, such as `hover` or `clicked.short`. */
  readonly pointers: readonly { readonly id: number; readonly state: string }[];
  /** The latest interactions, oldest first, with a run of `dragMove`s as one. */
  readonly interactions: readonly (Pick<Interaction, 'type' | 'entity' | 'button'> & {
    readonly tick: number;
    readonly outcome: InteractionOutcome;
  })[];
  /** By player: the gamepad's `id` and `index` in the browser. */
  readonly seats: readonly Readonly<Seat>[];
  /** The latest that the game has asked for. */
  readonly rumbles: readonly (Required<RumbleOptions> & { readonly tick: number })[];
}
