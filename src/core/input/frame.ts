import type { Modifier } from './controls.ts';
import type { Interaction, Pointer } from './interaction.ts';

/** One key going down, repeating or coming up, the same in every browser. */
export interface KeyEvent {
  readonly type: 'down' | 'repeat' | 'up';
  readonly code: string;
  /** What it types, as `KeyboardEvent.key`. */
  readonly key: string;
  readonly modifiers: readonly Modifier[];
}

export type ActionValue = readonly [action: string, x: number, y: number];

/** All the input that one tick sees. The action `jump` of player 1 is `jump@1`. */
export interface InputFrame {
  readonly held: readonly string[];
  /** Once for each press. */
  readonly pressed: readonly string[];
  readonly released: readonly string[];
  readonly repeated: readonly string[];
  /** The values of the held actions, but for those at 1, 0 as a plain button is. */
  readonly values: readonly ActionValue[];
  readonly moves: readonly ActionValue[];
  /** The codes of the keys that are down, in the order pressed. */
  readonly keys: readonly string[];
  readonly modifiers: readonly Modifier[];
  readonly keyEvents: readonly KeyEvent[];
  readonly pointers: readonly Pointer[];
  readonly interactions: readonly Interaction[];
  /** The players whose gamepad is plugged in. */
  readonly gamepads: readonly number[];
}

const NO_NEWS = { pressed: [], released: [], repeated: [], moves: [], keyEvents: [], interactions: [] };
const NEWS = Object.keys(NO_NEWS) as (keyof InputFrame)[];

export const EMPTY_FRAME: InputFrame = {
  held: [],
  ...NO_NEWS,
  values: [],
  keys: [],
  modifiers: [],
  pointers: [],
  gamepads: [],
};

/** The frame that follows when nothing happens: the same object, unless something happened in the last. */
export function quietFrame(last: InputFrame): InputFrame {
  for (const list of NEWS) if (last[list].length > 0) return { ...last, ...NO_NEWS };
  return last;
}

/** A frame from outside, as a server gets it. Presses and releases follow from the last tick if they are left out. */
export type GivenFrame = Partial<Omit<InputFrame, 'interactions'>> & {
  readonly interactions?: readonly (Omit<Interaction, 'player'> & { readonly player?: number })[];
};

export function completeFrame(given: GivenFrame, last: InputFrame): InputFrame {
  const { held = [] } = given;
  const pressed = held.filter((action) => !last.held.includes(action));
  const released = last.held.filter((action) => !held.includes(action));
  return { ...EMPTY_FRAME, pressed, released, ...given } as InputFrame;
}

/** The part of a frame that outlasts its tick and that the game has asked for, and so belongs in the hash. */
export function lastingPart({ held, values, pointers }: InputFrame): unknown {
  if (values.length + pointers.length === 0) return held.toSorted();
  return [held.toSorted(), values, pointers.map(({ id, screen, buttons }) => [id, screen.x, screen.y, buttons])];
}
