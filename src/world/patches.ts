import { Immer, current, enablePatches, freeze, type Objectish, type Patch } from 'immer';
import { plain } from '../definitions/plain.ts';

enablePatches();

// An instance of our own, so that a game which configures immer for itself changes nothing here.
const immer = new Immer({ autoFreeze: true });

export type { Patch };

/** A `data` field's values by entity. A patch to it has the entity first in its path. */
export type DataRows = Map<number, unknown>;

export function openDraft<T extends object>(base: T): T {
  return immer.createDraft(base as Objectish) as T;
}

export interface OpenDraft {
  readonly draft: object;
  /** How an error names it. */
  readonly owner: string;
}

function finish({ draft, owner }: OpenDraft): Patch[] {
  let changes: Patch[] = [];
  immer.finishDraft(draft, (patches) => (changes = patches));
  return changes.map(({ op, path, value }) => ({ op, path, value: plain(value as unknown, owner, path) }));
}

/** Ends drafts, and gives what changed in each. */
export function closeDrafts(drafts: readonly OpenDraft[]): Patch[][] {
  // Finishing a draft revokes it. If a piece of it was put into a later one, that one is replaced whole instead.
  const values = drafts.map(({ draft }, index) => (index > 0 ? current(draft) : undefined));
  return drafts.map((open, index) => {
    try {
      return finish(open);
    } catch (error) {
      if (index === 0 || !(error instanceof TypeError)) throw error;
      return [{ op: 'replace', path: [], value: plain(values[index], open.owner) }];
    }
  });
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
  if (!(value instanceof Map)) return immer.applyPatches(value as Objectish, patches) as T;
  patchRows(value as DataRows, patches);
  return value;
}

/** Freezes a value that has come from another thread, as it was where it came from. */
export function refrozen<T>(value: T): T {
  if (!(value instanceof Map)) return freeze(value, true);
  for (const row of value.values()) freeze(row, true);
  return value;
}
