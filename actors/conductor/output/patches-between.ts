import type { Patch } from '../../../src/core/values/patches.ts';

type Branch = Readonly<Record<string, unknown>>;

const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;

/** Whether patches to its members can turn one into the other, with the keys in the same order. */
function isExtendedBy(from: Branch, to: Branch): boolean {
  if (Array.isArray(from) || Array.isArray(to)) return Array.isArray(from) && Array.isArray(to);
  const keys = Object.keys(to);
  return Object.keys(from).every((key, index) => key === keys[index]);
}

function addPatches(patches: Patch[], path: Patch['path'], from: unknown, to: unknown): void {
  if (Object.is(from, to)) return;
  if (!isBranch(from) || !isBranch(to) || !isExtendedBy(from, to))
    return void patches.push({ op: 'replace', path, value: to });
  const keys = Array.isArray(to) ? to.keys() : Object.keys(to);
  for (const key of keys) {
    if (!Object.hasOwn(from, key)) patches.push({ op: 'add', path: [...path, key], value: to[key] });
    else if (!Object.is(from[key], to[key])) addPatches(patches, [...path, key], from[key], to[key]);
  }
  if (!Array.isArray(from)) return;
  for (let at = from.length - 1; at >= (to.length as number); at--) patches.push({ op: 'remove', path: [...path, at] });
}

/** None if the two are equal. What they leave alone keeps its identity, by which a view library skips its work. */
export function patchesBetween(from: unknown, to: unknown): Patch[] {
  const patches: Patch[] = [];
  addPatches(patches, [], from, to);
  return patches;
}
