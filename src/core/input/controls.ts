import { KEY_CODES } from './key-codes.ts';

export const MODIFIERS = ['Control', 'Alt', 'Shift', 'Meta'] as const;
export type Modifier = (typeof MODIFIERS)[number];

/** In the order of the bits of `PointerEvent.buttons`. A finger or a pen's tip is the left button. */
export const POINTER_BUTTONS = ['left', 'right', 'middle'] as const;
export type PointerButton = (typeof POINTER_BUTTONS)[number];
export const MOUSE_CONTROLS: readonly string[] = ['MouseLeft', 'MouseRight', 'MouseMiddle'];

/** In the order of the standard mapping. */
export const PAD_BUTTONS: readonly string[] = [
  ...'A B X Y LeftBumper RightBumper LeftTrigger RightTrigger Back Start'.split(' '),
  ...'LeftStickButton RightStickButton Up Down Left Right Home'.split(' '),
].map((name) => `Pad${name}`);

/** For each stick: the whole of it, and then each of its axes alone. */
export const PAD_STICKS = [
  ['PadLeftStick', 'PadLeftX', 'PadLeftY'],
  ['PadRightStick', 'PadRightX', 'PadRightY'],
] as const;

export const CONTROLS: readonly string[] = [...KEY_CODES, ...MOUSE_CONTROLS, ...PAD_BUTTONS, ...PAD_STICKS.flat()];

export const isPadControl = (control: string): boolean => control.startsWith('Pad');

/** The modifier that a key is, if it is one. */
export function modifierOf(code: string): Modifier | undefined {
  return MODIFIERS.find((modifier) => code === `${modifier}Left` || code === `${modifier}Right`);
}

/** The part of a `KeyboardEvent` or a `PointerEvent` that tells its modifiers. */
export interface ModifierFlags {
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly shiftKey: boolean;
  readonly metaKey: boolean;
  getModifierState?(name: string): boolean;
}

export function modifiersOf(event: ModifierFlags): Modifier[] {
  // Windows reports AltGr as Control and Alt together. On a Mac, Option alone can claim to be AltGr.
  const altGr = event.ctrlKey && event.altKey && event.getModifierState?.('AltGraph') === true;
  const flags = [event.ctrlKey && !altGr, event.altKey && !altGr, event.shiftKey, event.metaKey];
  return MODIFIERS.filter((_, index) => flags[index]);
}
