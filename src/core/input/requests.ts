import { event } from '../definitions/event.ts';
import { ExtensionPoint } from '../definitions/extension-point.ts';
import type { Verdict } from './interaction.ts';

/** The name of the store that lists the active contexts. */
export const INPUT_CONTEXTS = 'InputContexts';

export interface RumbleOptions {
  /** 0 by default. */
  readonly player?: number;
  readonly ms: number;
  /** The low and the high motor, from 0 to 1. Each is 1 by default. */
  readonly strong?: number;
  readonly weak?: number;
}

/** An updater emits this to shake a player's gamepad. */
export const Rumble = event<RumbleOptions>('stagecue.Rumble');

export interface CancelOptions {
  /** A pointer's id. All of them by default. */
  readonly pointer?: number;
  /** Online, whose pointers. Everybody's by default. */
  readonly player?: number;
  /** Also forgets what is hovered and what was last clicked. */
  readonly reset?: boolean;
}

/** An updater emits this to end presses and drags, as Escape does. */
export const CancelGesture = event<CancelOptions | void>('stagecue.CancelGesture');

export const Answered = event<Verdict>('stagecue.Answered');

/** The names of the events and the store by which a game rebinds its own actions, if it has imported them. */
export const rebindingInGame = new ExtensionPoint<Record<'rebind' | 'capture' | 'store', string>>('rebinding');
