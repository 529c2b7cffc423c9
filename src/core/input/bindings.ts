import { checkOptions, checkWhole, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { chordText, isCharacter, isProtected, parseChord, parseModifiers, quotedKey, type Chord } from './chord.ts';
import { MODIFIERS, isPadControl, modifierOf, type Modifier } from './controls.ts';
import { KEY_CODES } from './key-codes.ts';
import type { Binding } from './options.ts';
import type { Scheme, Slot } from './scheme.ts';

export const SETTINGS = ['optional', 'repeat', 'precedence', 'consume', 'player'];

/** The slots that a player has rebound, by name. */
export type Overrides = readonly (readonly [slot: string, bindings: readonly Binding[]])[];

/** A binding with nothing left out. */
export interface Bound extends Chord {
  readonly slot: Slot;
  /** Absent if any will do. */
  readonly optional: readonly Modifier[] | undefined;
  readonly repeat: boolean;
  readonly precedence: number;
  readonly consume: boolean;
  /** Absent for a gamepad's control that serves every player. */
  readonly player: number | undefined;
}

/** A control going down. */
export interface Stroke extends Chord {
  /** The character that it types. */
  readonly key?: string;
  /** The player whose gamepad it is on. */
  readonly seat?: number;
}

function optionalOf(owner: string, chord: Chord, given: readonly string[] | undefined): Modifier[] | undefined {
  if (Array.isArray(given)) return parseModifiers(owner, given);
  if (given !== undefined) throw new GameError(`${owner} has ${shown(given)} as \`optional\`.\nPass an array.`);
  if (chord.modifiers.length === 0) return undefined;
  // Whether a sign or a digit takes Shift depends on the layout.
  return isCharacter(chord.control) && chord.control.toUpperCase() === chord.control ? ['Shift'] : [];
}

function resolve(scheme: Scheme, slot: Slot, binding: Binding): Bound {
  const owner = `Action "${slot.name}"`;
  const given = typeof binding === 'object' ? binding : { control: binding };
  checkOptions(`A binding of "${slot.name}"`, given, ['control', ...SETTINGS]);
  const chord = parseChord(owner, given.control);
  if (isProtected(chord)) {
    throw new GameError(`${owner} is bound to ${chordText(chord)}, which the browser needs.\nChoose another key.`);
  }
  const { optional, repeat = false, precedence = 0, consume, player } = { ...slot.settings, ...given };
  checkWhole(`The precedence of "${slot.name}"`, precedence, -1000, 1000);
  if (player !== undefined && !(Number.isInteger(player) && player >= 0 && player < scheme.players)) {
    throw new GameError(
      `${owner} is for player ${shown(player)}, but the game has ${scheme.players}, counted from 0.\n` +
        "Raise the game's `players`, or choose one of those.",
    );
  }
  return {
    ...chord,
    slot,
    optional: optionalOf(owner, chord, optional),
    repeat: Boolean(repeat),
    precedence,
    consume: consume ?? (precedence > 0 || chord.modifiers.length > 0),
    player: player ?? (isPadControl(chord.control) ? undefined : 0),
  };
}

export function bindingsOf(slot: Slot, overrides: Overrides): readonly Binding[] {
  const [, bindings] = overrides.find(([name]) => name === slot.name) ?? [slot.name, slot.bindings];
  if (Array.isArray(bindings)) return bindings;
  throw new GameError(`Action "${slot.name}" is bound to ${shown(bindings)}.\nList its keys: ['KeyA'].`);
}

/** Every binding, in the order of the search. Refuses any that is wrong. */
export function resolveBindings(scheme: Scheme, overrides: Overrides): Bound[] {
  return [...scheme.slots.values()]
    .flatMap((slot) => bindingsOf(slot, overrides).map((binding) => resolve(scheme, slot, binding)))
    .sort((a, b) => b.precedence - a.precedence || b.modifiers.length - a.modifiers.length);
}

export function isActive({ context }: Slot, contexts: readonly string[]): boolean {
  return context === undefined || contexts.includes(context);
}

export function takesModifiers({ control, modifiers, optional }: Bound, down: readonly Modifier[]): boolean {
  const allowed = [...modifiers, ...(optional ?? MODIFIERS), modifierOf(control)];
  return modifiers.every((modifier) => down.includes(modifier)) && down.every((modifier) => allowed.includes(modifier));
}

/** The bindings that a stroke reaches, up to the first that consumes it. */
export function search(bindings: readonly Bound[], contexts: readonly string[], stroke: Stroke): Bound[] {
  const names = stroke.key ? [stroke.control, quotedKey(stroke.key)] : [stroke.control];
  const found: Bound[] = [];
  if (isProtected(stroke)) return found;
  for (const bound of bindings) {
    if (!names.includes(bound.control) || !isActive(bound.slot, contexts)) continue;
    if (stroke.seat !== undefined && (bound.player ?? stroke.seat) !== stroke.seat) continue;
    if (!takesModifiers(bound, stroke.modifiers)) continue;
    found.push(bound);
    if (bound.consume) break;
  }
  return found;
}

/** Every key that some action is bound to, and a key for each modifier that one requires, once. */
export function boundKeys(scheme: Scheme): string[] {
  const controls = resolveBindings(scheme, []).flatMap(({ control, modifiers }) => [
    isCharacter(control) ? `Key${control.slice(1, -1).toUpperCase()}` : control,
    ...modifiers.map((modifier) => `${modifier}Left`),
  ]);
  return [...new Set(controls)].filter((control) => KEY_CODES.has(control));
}
