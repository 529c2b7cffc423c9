import { plain } from '../values/plain.ts';
import type { Tree } from './tree.ts';

/** An equal value is left as it is, so that it is neither recorded nor sent again. Gives whether it was set. */
export function setIfChanged<T>(tree: Tree<T>, value: T): boolean {
  const changed = JSON.stringify(value) !== JSON.stringify(tree.now.value);
  if (changed) tree.set(plain(value, `The engine's value "${tree.now.key}"`));
  return changed;
}
