import { shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { plain } from '../values/plain.ts';
import { resolveBindings, type Overrides } from './bindings.ts';
import { chordText, parseChord } from './chord.ts';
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

export function spelt(binding: Binding): Binding {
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
