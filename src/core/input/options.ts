import type { Modifier } from './controls.ts';

/** How a binding takes part in the search that a press starts. On an action, these are its bindings' defaults. */
export interface BindingSettings {
  /** Modifiers that may be down too. By default any for a bare key, and none for a chord. */
  readonly optional?: readonly Modifier[];
  /** Lets the keyboard's auto-repeat show in `input.repeated` and `input.move`, and run commands again. */
  readonly repeat?: boolean;
  /** Higher is tried first; 0 by default. Among equals, more modifiers come first, and then the order listed. */
  readonly precedence?: number;
  /** Ends the search. By default a binding does if it has modifiers or a precedence above 0. */
  readonly consume?: boolean;
  /** From 0. By default a key is player 0's, and a gamepad's control belongs to whoever holds that gamepad. */
  readonly player?: number;
}

/** A key, chord, mouse button or gamepad control, such as `'KeyA'`, `'ctrl + s'`, `'MouseLeft'` or `'PadA'`. */
export type Binding = string | (BindingSettings & { readonly control: string });

/** An action of the game's `input` in its long form: a button, an axis or a vector, with its settings. */
export interface ActionOptions extends BindingSettings {
  /** Buttons that hold the action, or sticks that give its value. */
  readonly bindings?: readonly Binding[];
  /** The two ends of an axis. */
  readonly negative?: readonly Binding[];
  readonly positive?: readonly Binding[];
  /** The four sides of a vector. */
  readonly left?: readonly Binding[];
  readonly right?: readonly Binding[];
  readonly up?: readonly Binding[];
  readonly down?: readonly Binding[];
  /** The action works only while this is in `InputContexts.active`. */
  readonly context?: string;
}

/** Times are in milliseconds, and distances in CSS pixels, so they feel the same at any zoom and size. */
export interface PointerOptions {
  /** From a click to the next press. 250 by default. */
  readonly doubleClickMs?: number;
  /** 5 by default. */
  readonly doubleClickDistance?: number;
  /** 500 by default. */
  readonly longPressMs?: number;
  /** How far a pressed pointer moves before a drag starts. 6 by default. */
  readonly dragResistance?: number;
  /** `false` leaves the wheel to scroll the page. */
  readonly wheel?: boolean;
}

export interface GamepadOptions {
  /** The part of a stick's travel that counts as none. 0.2 by default. */
  readonly deadZone?: number;
  /** 0.1 by default. */
  readonly triggerDeadZone?: number;
}

export interface InputOptions {
  /** Actions by name, each with its bindings. */
  readonly input?: Readonly<Record<string, readonly Binding[] | ActionOptions>>;
  /** The seats, from 1 (the default) to 16: players at one machine, or in a match. */
  readonly players?: number;
  /** Follows the mouse, fingers and pens, for `input.pointers` and `handlePointer`. */
  readonly pointer?: boolean | PointerOptions;
  readonly gamepad?: GamepadOptions;
}
