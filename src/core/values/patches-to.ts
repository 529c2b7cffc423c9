import type { Patch } from './patches.ts';

type Path = readonly (string | number)[];
type Branch = Readonly<Record<string, unknown>>;

const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;

/** Such keys of an object always come first and ascending, whenever they were added. */
const isIndex = (key: string): boolean => String(Number(key) >>> 0) === key && Number(key) < 2 ** 31;

/** Past this many changed places, a branch is replaced whole. */
const mostChanges = (width: number): number => 4 + width / 2;

function patchArray(from: readonly unknown[], to: readonly unknown[], path: Path, patches: Patch[]): boolean {
  const common = Math.min(from.length, to.length);
  let left = mostChanges(to.length) - Math.abs(from.length - to.length);
  for (let index = 0; index < common && left >= 0; index++) {
    if (Object.is(from[index], to[index])) continue;
    addPatchesTo(from[index], to[index], [...path, index], patches);
    left--;
  }
  if (left < 0) return false;
  for (let index = from.length - 1; index >= common; index--) patches.push({ op: 'remove', path: [...path, index] });
  for (let index = common; index < to.length; index++)
    patches.push({ op: 'add', path: [...path, index], value: to[index] });
  return true;
}

/** The order of keys is part of the hash. So once a key has been added at the end, all that follow it must be too. */
function patchObject(from: Branch, to: Branch, path: Path, patches: Patch[]): boolean {
  const [had, keys] = [Object.keys(from), Object.keys(to)];
  let left = mostChanges(keys.length);
  const remove = (key: string): void => {
    patches.push({ op: 'remove', path: [...path, key] });
    left--;
  };
  let next = 0;
  for (let at = 0; at < keys.length && left >= 0; at++) {
    const key = keys[at];
    while (next < had.length && had[next] !== key && !Object.hasOwn(to, had[next])) remove(had[next++]);
    if (had[next] === key) {
      next++;
      if (Object.is(from[key], to[key])) continue;
      addPatchesTo(from[key], to[key], [...path, key], patches);
    } else {
      if (!isIndex(key)) while (next < had.length) remove(had[next++]);
      patches.push({ op: 'add', path: [...path, key], value: to[key] });
    }
    left--;
  }
  while (next < had.length && left >= 0) remove(had[next++]);
  return left >= 0;
}

/** Adds the patches that make one plain value another. It does not look into the branches that the two share. */
export function addPatchesTo(from: unknown, to: unknown, path: Path, patches: Patch[]): void {
  if (Object.is(from, to)) return;
  const start = patches.length;
  if (Array.isArray(from) && Array.isArray(to)) {
    if (patchArray(from, to, path, patches)) return;
  } else if (isBranch(from) && isBranch(to) && !Array.isArray(from) && !Array.isArray(to)) {
    if (patchObject(from, to, path, patches)) return;
  }
  patches.length = start;
  patches.push({ op: 'replace', path: [...path], value: to });
}
