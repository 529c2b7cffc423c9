import { shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { plain } from '../values/plain.ts';
import { bindingsOf, resolveBindings, takesModifiers, type Bound, type Overrides } from './bindings.ts';
import { chordText, isCharacter, parseChord, quotedKey } from './chord.ts';
import { isPadControl } from './controls.ts';
import { characterOf } from './key-codes.ts';
import type { Binding } from './options.ts';
import type { Scheme } from './scheme.ts';

const SAVED_VERSION = 1;

/** Two actions that one press would reach, or of which one hides the other. */
export interface BindingConflict {
  readonly control: string;
  /** In the order of the search. */
  readonly between: readonly [string, string];
}

/** Changes one slot, or with `null` gives it its defaults again; or replaces all the overrides. */
export type Rebinding =
  { readonly slot: string; readonly bindings: readonly Binding[] | null } | { readonly overrides: Overrides };

function spelt(binding: Binding): Binding {
  if (typeof binding === 'string') return chordText(parseChord('A binding', binding));
  return { ...binding, control: spelt(binding.control) as string };
}

/** The overrides after a change, each control in its one spelling. Refuses a change that is wrong. */
export function rebound(scheme: Scheme, overrides: Overrides, change: Rebinding): Overrides {
  if ('slot' in change && !scheme.slots.has(change.slot)) {
    const fix = suggest(String(change.slot), scheme.slots.keys());
    throw new GameError(`rebind() names ${shown(change.slot)}, which is no action or side of one.\n${fix}`);
  }
  const next = new Map('slot' in change ? overrides : change.overrides);
  if ('slot' in change && change.bindings === null) next.delete(change.slot);
  else if ('slot' in change) next.set(change.slot, change.bindings as Binding[]);
  // Saved bindings may name an action that the game has since lost.
  const kept = [...next].filter(([name]) => scheme.slots.has(name));
  resolveBindings(scheme, kept);
  return plain(
    kept.map(([name, bindings]) => [name, bindings.map(spelt)] as const),
    'A binding',
  );
}

export function listBindings(scheme: Scheme, overrides: Overrides): Overrides {
  return [...scheme.slots.values()].map((slot) => [slot.name, bindingsOf(slot, overrides).map(spelt)]);
}

function typedBy({ control }: Bound): string {
  const character = isCharacter(control) ? undefined : characterOf(control);
  return character === undefined ? control : quotedKey(character);
}

/** The actions of `stagecue/ui` share their keys with a game's on purpose. */
const isOfMenus = ({ slot }: Bound): boolean => /^ui(Up|Down|Left|Right|Move|Confirm|Back)$/.test(slot.action);

function clash(first: Bound, second: Bound): boolean {
  const agree = <T>(a: T | undefined, b: T | undefined): boolean => a === undefined || b === undefined || a === b;
  if (first.slot === second.slot && first.player === second.player) return false;
  if (isOfMenus(first) !== isOfMenus(second)) return false;
  if (typedBy(first) !== typedBy(second) || !agree(first.slot.context, second.slot.context)) return false;
  if (isPadControl(first.control) && !agree(first.player, second.player)) return false;
  // Control+S beside a bare S is no conflict: each still has a press of its own.
  return takesModifiers(first, second.modifiers);
}

export function findConflicts(scheme: Scheme, overrides: Overrides): BindingConflict[] {
  const all = resolveBindings(scheme, overrides);
  return all.flatMap((first, index) =>
    all
      .slice(index + 1)
      .filter((second) => clash(first, second))
      .map((second) => ({ control: chordText(second), between: [first.slot.name, second.slot.name] as const })),
  );
}

export function writeOverrides(overrides: Overrides): string {
  return JSON.stringify({ version: SAVED_VERSION, bindings: Object.fromEntries(overrides) });
}

export function readOverrides(json: string): Overrides {
  const refuse = (problem: string): never => {
    throw new GameError(`The saved bindings ${problem}.\nPass what saveBindings() gave, or null for the defaults.`);
  };
  let saved: { version?: unknown; bindings?: unknown } | null = null;
  try {
    // Trimming drops a byte-order mark.
    saved = JSON.parse(String(json).trim()) as typeof saved;
  } catch {
    refuse('are not JSON');
  }
  const { version, bindings } = (saved ?? {}) as Record<string, unknown>;
  if (version !== SAVED_VERSION) refuse(`have the version ${shown(version)}, and this engine reads ${SAVED_VERSION}`);
  if (typeof bindings !== 'object' || bindings === null || Array.isArray(bindings)) refuse('have no `bindings`');
  return Object.entries(bindings as Record<string, Binding[]>);
}
