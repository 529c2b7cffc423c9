import { bindingsOf, resolveBindings, takesModifiers, type Bound, type Overrides } from './bindings.ts';
import { chordText, isCharacter, quotedKey } from './chord.ts';
import { isPadControl } from './controls.ts';
import { characterOf } from './key-codes.ts';
import { spelt, type BindingConflict } from './rebinding.ts';
import type { Scheme } from './scheme.ts';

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
