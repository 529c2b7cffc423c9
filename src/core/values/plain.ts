import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { SPAWNED_FIX, isSpawned, type Spawned } from './entity.ts';

export const MAX_DEPTH = 200;

/** A plain value that cannot be changed at any depth. */
export type Frozen<T> = T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T;

type Path = (string | number)[];
/** Gives what is to stand in the copy for a result of `spawn()`. */
type OnSpawned = (spawned: Spawned, path: Path) => unknown;

function copy(value: unknown, owner: string, path: Path, onSpawned?: OnSpawned): unknown {
  const type = typeof value;
  if (value == null || type === 'number' || type === 'string' || type === 'boolean') return value;
  if (path.length > MAX_DEPTH) {
    throw new GameError(`${owner} contains itself, or is nested more than ${MAX_DEPTH} deep.\nKeep it a tree.`);
  }
  const child = (item: unknown, key: string | number): unknown => {
    path.push(key);
    const result = copy(item, owner, path, onSpawned);
    path.pop();
    return result;
  };
  if (Array.isArray(value)) return Object.freeze(Array.from(value, child));
  const prototype: unknown = type === 'object' ? Object.getPrototypeOf(value) : undefined;
  // An object from another realm has another Object.prototype, so the test is for any root prototype.
  if (prototype === null || (prototype !== undefined && Object.getPrototypeOf(prototype) === null)) {
    return Object.freeze(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, child(item, key)])));
  }
  if (isSpawned(value) && onSpawned) return onSpawned(value, [...path]);
  const place = path.length > 0 ? ` at "${path.join('.')}"` : '';
  if (isSpawned(value)) throw new GameError(`${owner} holds the result of spawn()${place}.\n${SPAWNED_FIX}`);
  throw new GameError(
    `${owner} holds ${shown(value)}${place}, which is not a plain value.\n` +
      'Use numbers, strings, booleans, null, arrays and plain objects, so that it can travel between workers.',
  );
}

/** A deeply frozen copy. Refuses what would not arrive the same on every transport. */
export function plain<T>(value: T, owner: string, path: Readonly<Path> = [], onSpawned?: OnSpawned): T {
  return copy(value, owner, [...path], onSpawned) as T;
}

/** A copy that may be changed. Unlike `structuredClone`, it parts two places that hold one and the same object. */
export function thawed<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(thawed) as T;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, thawed(item)])) as T;
}

/** Freezes a value in place. Typed arrays cannot be frozen, and what is frozen already is taken to be so throughout. */
export function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) return value;
  for (const item of Object.values(value)) deepFreeze(item);
  return Object.freeze(value);
}
