import { isSame } from './is-same.ts';

const ABSENT = Symbol('absent');

type Branch = Record<string, unknown>;

const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;

export const isRecord = (value: unknown): value is Branch => isBranch(value) && !Array.isArray(value);

const at = (value: unknown, key: string): unknown =>
  isBranch(value) && Object.hasOwn(value, key) ? value[key] : ABSENT;

/**
 * Joins two changes of `base`, key by key. An array counts as one value. Where both have changed the same value,
 * `first` stands and `onConflict` is called.
 */
export function merge<T>(base: T, first: T, second: T, onConflict?: () => void): T {
  if (isSame(base, second)) return first;
  if (isSame(base, first)) return second;
  if (!isRecord(first) || !isRecord(second)) {
    if (!isSame(first, second)) onConflict?.();
    return first;
  }
  const keys = [...new Set([...Object.keys(first), ...Object.keys(second)])];
  const entries = keys.map((key) => [key, merge(at(base, key), at(first, key), at(second, key), onConflict)]);
  return Object.freeze(Object.fromEntries(entries.filter(([, value]) => value !== ABSENT))) as T;
}
