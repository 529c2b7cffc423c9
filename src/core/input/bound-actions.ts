import type { Overrides } from './bindings.ts';
import { controlLabel, type LabelOptions } from './labels.ts';
import type { Binding } from './options.ts';
import type { BindingConflict } from './rebinding.ts';

/** An action such as `jump`, or a side of one such as `move.left`, as a panel of bindings shows it. */
export interface BoundAction {
  readonly name: string;
  readonly bindings: readonly Binding[];
  /** One for each binding, for this user's system and keyboard layout. */
  readonly labels: readonly string[];
  /** The others that it shares a control with. */
  readonly conflicts: readonly string[];
}

export const controlOf = (binding: Binding): string => (typeof binding === 'string' ? binding : binding.control);

export function boundActions(
  slots: Overrides,
  conflicts: readonly BindingConflict[],
  options: LabelOptions,
): BoundAction[] {
  return slots.map(([name, bindings]) => {
    const rivals = conflicts.flatMap(({ between: [a, b] }) => (a === name ? [b] : b === name ? [a] : []));
    const labels = bindings.map((each) => controlLabel(controlOf(each), options));
    return { name, bindings, labels, conflicts: [...new Set(rivals)] };
  });
}
