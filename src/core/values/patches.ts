import type { Patch } from 'immer';
import { deepFreeze } from './plain.ts';

export type { Patch };

/** A `data` field's values by entity. A patch to it has the entity first in its path. */
export type DataRows = Map<number, unknown>;

type Branch = Record<string | number, unknown>;

function setKey(branch: Branch, key: string | number, value: unknown): void {
  if (key !== '__proto__') branch[key] = value;
  else Object.defineProperty(branch, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Does what immer's `applyPatches` does, which refuses the keys `__proto__`, `constructor` and `prototype`. */
function patchTree(tree: unknown, patches: readonly Patch[]): unknown {
  const copies = new Set<unknown>();
  const writable = (branch: unknown): Branch => {
    if (copies.has(branch)) return branch as Branch;
    const copy = Array.isArray(branch) ? [...(branch as unknown[])] : { ...(branch as Branch) };
    copies.add(copy);
    return copy as Branch;
  };
  let root = tree;
  for (const { op, path, value } of patches) {
    deepFreeze(value);
    if (path.length === 0) {
      root = value;
      continue;
    }
    let branch = (root = writable(root));
    for (const key of path.slice(0, -1)) setKey(branch, key, (branch = writable(branch[key])));
    const key = path[path.length - 1];
    if (op === 'replace' || (op === 'add' && !Array.isArray(branch))) setKey(branch, key, value);
    else if (!Array.isArray(branch)) delete branch[key];
    else if (op === 'add') branch.splice(key as number, 0, value);
    else branch.splice(key as number, 1);
  }
  for (const copy of copies) Object.freeze(copy);
  return root;
}

function patchRows(rows: DataRows, patches: readonly Patch[]): void {
  for (const { op, path, value } of patches) {
    const row = path[0] as number;
    if (path.length > 1) rows.set(row, patched(rows.get(row), [{ op, path: path.slice(1), value }]));
    else if (op === 'remove') rows.delete(row);
    else rows.set(row, deepFreeze(value));
  }
}

/** The value after the patches. Rows are changed in place; any other value is left as it was. */
export function patched<T>(value: T, patches: readonly Patch[]): T {
  if (!(value instanceof Map)) return patchTree(value, patches) as T;
  patchRows(value as DataRows, patches);
  return value;
}

/** Freezes a value that has come from another thread, as it was where it came from. */
export function refrozen<T>(value: T): T {
  if (!(value instanceof Map)) return deepFreeze(value);
  for (const row of value.values()) deepFreeze(row);
  return value;
}
