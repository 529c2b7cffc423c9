import { addPatches } from '../../values/patches-between.ts';
import type { Patch } from '../../values/patches.ts';
import type { Tree } from '../../world/tree.ts';

type Rows = Map<unknown, unknown>;

const ABSENT = Symbol('absent');

const rowOf = (rows: Rows, key: unknown): unknown => rows.get(key) ?? (rows.has(key) ? rows.get(key) : ABSENT);

/** What a tree held before one or more ticks. */
export interface OldTree {
  readonly tree: Tree;
  /** Rows are changed in place. So of those it is the map that was replaced, if one was, and `rows` is laid over it. */
  value: unknown;
  /** Whether `value` came to be the present one by patches alone. */
  patched: boolean;
  /** What the rows that were patched held. */
  rows: Rows | undefined;
}

/** Call just before the tree is swapped. Gives nothing if it has not changed. */
export function oldTreeOf(tree: Tree): OldTree | undefined {
  if (tree.swapped === tree.now.version) return undefined;
  const { value } = tree.past;
  const patches = tree.now.since(tree.swapped);
  const old: OldTree = { tree, value, patched: patches !== undefined, rows: undefined };
  if (!(patches && value instanceof Map)) return old;
  const rows = (old.rows = new Map());
  for (const { path } of patches) rows.set(path[0], rowOf(value, path[0]));
  return old;
}

/** What it takes to undo some ticks, given oldest first. */
export function oldTrees(ticks: readonly { readonly trees: readonly OldTree[] }[]): Map<Tree, OldTree> {
  const found = new Map<Tree, OldTree>();
  for (const { trees } of ticks) {
    for (const { tree, value, patched, rows } of trees) {
      const old = found.get(tree);
      if (!old) found.set(tree, { tree, value, patched, rows: rows && new Map(rows) });
      else if (old.patched) {
        old.patched = patched;
        if (old.rows) old.value = value;
        if (rows) for (const [key, row] of rows) if (!old.rows!.has(key)) old.rows!.set(key, row);
      }
    }
  }
  return found;
}

/** The old value, which shares no rows with the world. */
function valueOf({ tree, value, patched, rows }: OldTree): unknown {
  if (!(value instanceof Map)) return value;
  const copy: Rows = new Map((patched ? tree.past.value : value) as Rows);
  for (const [key, row] of rows ?? []) {
    if (row === ABSENT) copy.delete(key);
    else copy.set(key, row);
  }
  return copy;
}

/** Gives the tree's future its old value. What was patched is patched back, so that replicas are sent only that. */
export function putBackTree(old: OldTree): void {
  const { tree, rows } = old;
  if (!old.patched) return tree.set(valueOf(old));
  // Each side makes its own copies as it is patched, and it is the past that shares branches with the old value.
  const present = tree[tree.swapped === tree.now.version ? 'past' : 'now'].value;
  const patches: Patch[] = [];
  if (!rows) addPatches(patches, [], present, old.value);
  for (const [key, row] of rows ?? []) {
    const path = [key as string | number];
    const held = rowOf(present as Rows, key);
    if (row !== ABSENT) addPatches(patches, path, held, row);
    else if (held !== ABSENT) patches.push({ op: 'remove', path });
  }
  if (patches.length > 0) tree.now.patch(patches);
}
