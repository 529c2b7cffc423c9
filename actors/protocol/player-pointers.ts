import type { Modifier } from '../../src/core/input/controls.ts';
import type { InputFrame } from '../../src/core/input/frame.ts';
import type { DeviceState } from './device-state.ts';
import type { InputTask, RawPointer } from './input.ts';

/** What a player's machine tells of its pointers. It has not looked at what lies under them. */
export type PointerReport =
  | (RawPointer & { readonly modifiers: readonly Modifier[] })
  /** Without an `id`, all of them. */
  | { readonly type: 'pointergone'; readonly id?: number }
  | { readonly type: 'cancelDrags' };

/** The frame that a client's own devices give. It enters no world. */
export interface LocalFrame extends InputFrame {
  readonly reports?: readonly PointerReport[];
}

/** The pointer machines of a match. The world keeps this. */
export interface PlayerPointers {
  /** How many gestures there have been. */
  readonly gestures: number;
  readonly players: Readonly<Record<number, Pick<DeviceState, 'pointers' | 'lastClick'>>>;
}

/** Has the input actor take every player's pointers through one tick. */
export interface PointersTask extends Pick<InputTask, 'replies' | 'cancels' | 'size' | 'view' | 'tickRate'> {
  readonly state: PlayerPointers;
  /** By player. */
  readonly reports: Readonly<Record<number, readonly PointerReport[]>>;
}

export interface PointersResult extends Pick<InputFrame, 'pointers' | 'interactions'> {
  readonly state: PlayerPointers;
}
