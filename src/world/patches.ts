import { Immer, current, enablePatches, freeze, type Objectish, type Patch } from 'immer';
import { plain } from '../definitions/plain.ts';
import { unescaped, unescapedKey, unwrapped, withAnyKey } from './any-key-draft.ts';

enablePatches();

// An instance of our own, so that a game which configures immer for itself changes nothing here.
const immer = new Immer({ autoFreeze: true });

export type { Patch };

/** A `data` field's values by entity. A patch to it has the entity first in its path. */
export type DataRows = Map<number, unknown>;

export function openDraft<T extends object>(base: T): T {
  return withAnyKey(immer.createDraft(base as Objectish) as T);
}

export interface OpenDraft {
  readonly draft: object;
  /** How an error names it. */
  readonly owner: string;
}

function finish({ draft, owner }: OpenDraft): Patch[] {
  let changes: Patch[] = [];
  immer.finishDraft(unwrapped(draft), (patches) => (changes = patches));
  return changes.map(({ op, path, value }) => ({
    op,
    path: path.map(unescapedKey),
    value: unescaped(plain(value as unknown, owner, path)),
  }));
}

/** Ends drafts, and gives what changed in each. */
export function closeDrafts(drafts: readonly OpenDraft[]): Patch[][] {
  // Finishing a draft revokes it. If a piece of it was put into a later one, that one is replaced whole instead.
  const values = drafts.map(({ draft }, index) => (index > 0 ? current(unwrapped(draft)) : undefined));
  return drafts.map((open, index) => {
    try {
      return finish(open);
    } catch (error) {
      if (index === 0 || !(error instanceof TypeError)) throw error;
      return [{ op: 'replace', path: [], value: unescaped(plain(values[index], open.owner)) }];
    }
  });
}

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
    freeze(value, true);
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
    else rows.set(row, freeze(value, true));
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
  if (!(value instanceof Map)) return freeze(value, true);
  for (const row of value.values()) freeze(row, true);
  return value;
}
