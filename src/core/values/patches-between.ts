import type { Patch } from './patches.ts';

type Branch = Readonly<Record<string, unknown>>;

const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;

/** Such keys come first and ascending, whenever they were added. */
const isIndex = (key: string): boolean => String(Number(key) & 0x7fffffff) === key;

/** Whether patches to its members can turn one into the other, with the keys in the same order. */
function canBecome(from: Branch, to: Branch): boolean {
  if (Array.isArray(from) || Array.isArray(to)) return Array.isArray(from) && Array.isArray(to);
  const kept = Object.keys(from).filter((key) => Object.hasOwn(to, key));
  let next = 0;
  return Object.keys(to).every((key) => (key === kept[next] ? ++next : next === kept.length || isIndex(key)));
}

export function addPatches(patches: Patch[], path: Patch['path'], from: unknown, to: unknown): void {
  if (Object.is(from, to)) return;
  if (!isBranch(from) || !isBranch(to) || !canBecome(from, to))
    return void patches.push({ op: 'replace', path, value: to });
  if (Array.isArray(from)) return addItemPatches(patches, path, from, to as unknown as unknown[]);
  for (const key of Object.keys(from))
    if (!Object.hasOwn(to, key)) patches.push({ op: 'remove', path: [...path, key] });
  for (const key of Object.keys(to)) {
    if (!Object.hasOwn(from, key)) patches.push({ op: 'add', path: [...path, key], value: to[key] });
    else if (!Object.is(from[key], to[key])) addPatches(patches, [...path, key], from[key], to[key]);
  }
}

function addItemPatches(patches: Patch[], path: Patch['path'], from: unknown[], to: unknown[]): void {
  for (let at = 0; at < to.length; at++) {
    if (at >= from.length) patches.push({ op: 'add', path: [...path, at], value: to[at] });
    else if (!Object.is(from[at], to[at])) addPatches(patches, [...path, at], from[at], to[at]);
  }
  for (let at = from.length - 1; at >= to.length; at--) patches.push({ op: 'remove', path: [...path, at] });
}

/** None if the two are equal. What they leave alone keeps its identity, by which a view library skips its work. */
export function patchesBetween(from: unknown, to: unknown): Patch[] {
  const patches: Patch[] = [];
  addPatches(patches, [], from, to);
  return patches;
}
