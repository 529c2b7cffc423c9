import type { StateValue } from 'xstate';
import type { Overrides } from '../../src/core/input/bindings.ts';
import type { Modifier } from '../../src/core/input/controls.ts';
import type { PointerKind } from '../../src/core/input/interaction.ts';
import type { Entity } from '../../src/core/values/entity.ts';
import type { Vec2 } from '../../src/math/types.ts';

/** A binding that a control reached when it went down. It holds until the control comes up. */
export interface Hit {
  readonly slot: string;
  readonly player: number;
  readonly repeat: boolean;
  readonly modifiers: readonly Modifier[];
}

/** A key, button, trigger or stick that is away from rest. */
export interface DownControl extends Vec2 {
  readonly device: string;
  readonly control: string;
  readonly key?: string;
  readonly seat?: number;
  hits: Hit[];
}

/** A step that waits for the other half of a diagonal. */
export interface PendingMove extends Vec2 {
  readonly action: string;
  readonly due: number;
}

export interface Seat {
  readonly id: string;
  readonly index: number;
  connected: boolean;
}

/** One thing that a pointer did, as its machine is to hear it. */
export type PointerStep =
  | { readonly type: 'move'; readonly screen: Vec2 }
  | { readonly type: 'down' | 'up'; readonly button: 'left' | 'right'; readonly tick: number }
  | { readonly type: 'wheel'; readonly wheel: Vec2 }
  | { readonly type: 'cancel' | 'leave' | 'reset' };

export type QueuedStep = PointerStep & { readonly modifiers: readonly Modifier[] };

/** An entity, or the background, that a pointer has taken up with. */
export interface Target {
  readonly entity: Entity | null;
  readonly reference: number;
  /** Whether the hover or the press was permitted. Its end then is too, even if the entity is gone. */
  readonly allowed: boolean;
}

export interface Gesture extends Target {
  readonly id: number;
  readonly button: 'left' | 'right';
  readonly camera: Entity | null;
  readonly origin: Vec2;
  readonly screenOrigin: Vec2;
  readonly since: number;
  /** Whether it came soon after a click in the same place. */
  readonly second: boolean;
  /** What the last `dragMove` told, so that it is not told again. */
  told: string;
  /** Whether a handler has taken its drag or its long press, so that it is no click. */
  handled?: boolean;
  data: unknown;
}

export interface Track {
  readonly id: number;
  readonly kind: PointerKind;
  scale: number;
  /** Where the device is and what it has down. The machine is behind these while steps are `waiting`. */
  latest: Vec2;
  buttons: number;
  present: boolean;
  /** The pointer machine's state, and where the pointer is as far as that has heard. */
  state: StateValue;
  screen: Vec2 | null;
  modifiers: readonly Modifier[];
  hover: Target | null;
  gesture: Gesture | null;
  waiting: QueuedStep[];
}

export const isDragging = ({ buttons, state }: Track): boolean =>
  buttons !== 0 && (state === 'grabbed' || state === 'drag');

export interface Click {
  readonly reference: number;
  readonly button: 'left' | 'right';
  readonly kind: PointerKind;
  readonly screen: Vec2;
  readonly tick: number;
}

/** All that the input actor knows between ticks. The world keeps it, and each cue brings it. */
export interface DeviceState {
  /** In the order pressed. */
  controls: DownControl[];
  modifiers: readonly Modifier[];
  contexts: readonly string[];
  overrides: Overrides;
  moves: PendingMove[];
  /** By player. */
  seats: Seat[];
  pointers: Track[];
  lastClick: Click | null;
  /** How many gestures there have been. */
  gestures: number;
  /** Keys from before ⌘ that were released with it, and may yet be down. Absent unless there are any. */
  unsure?: string[];
}

export const FIRST_STATE: DeviceState = {
  controls: [],
  modifiers: [],
  contexts: [],
  overrides: [],
  moves: [],
  seats: [],
  pointers: [],
  lastClick: null,
  gestures: 0,
};
