import { GameError } from '../errors.ts';
import { shown } from '../text/names.ts';
import { checkKeyCode } from './key-codes.ts';

/** Actions by name, each with its keys. */
export type Bindings = Readonly<Record<string, readonly string[]>>;

export function checkBindings(bindings: Bindings): void {
  for (const [action, keys] of Object.entries(bindings)) {
    if (!Array.isArray(keys)) {
      throw new GameError(`Action "${action}" is bound to ${shown(keys)}.\nList its keys: ${action}: ['KeyA'].`);
    }
    for (const code of keys) checkKeyCode(`Action "${action}"`, code);
  }
}

/** Every key that some action is bound to, once. */
export function boundKeys(bindings: Bindings): string[] {
  return [...new Set(Object.values(bindings).flat())];
}
