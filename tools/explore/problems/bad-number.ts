import type { Entity } from '../../../src/core/values/entity.ts';

/** A NaN or an infinity, and where it is. */
export interface BadNumber {
  readonly value: number;
  /** The name of a component or a store. */
  readonly holder: string;
  /** The field or key, and the way on into plain data. */
  readonly path: readonly (string | number)[];
  readonly entity?: Entity;
}

const partOf = (value: unknown, key: string | number): unknown =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;

/**
 * Looks through what differs from `before`. An infinity often means "no limit", so it counts only in place of a finite
 * number. Neither counts where the initial value is not finite.
 */
export function findInData(
  value: unknown,
  before: unknown,
  initial: unknown,
): Pick<BadNumber, 'value' | 'path'> | undefined {
  if (typeof value === 'number') {
    if (Number.isFinite(value) || Object.is(value, initial)) return undefined;
    const unlimited = initial === Infinity || initial === -Infinity || !Number.isFinite(before);
    return Number.isNaN(value) || !unlimited ? { value, path: [] } : undefined;
  }
  if (value === before || typeof value !== 'object' || value === null) return undefined;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const found = findInData(partOf(value, key), partOf(before, key), partOf(initial, key));
    if (found) return { value: found.value, path: [key, ...found.path] };
  }
  return undefined;
}

/** Such as `Bag.items[2].weight`. */
export const placeOf = ({ holder, path }: BadNumber): string =>
  holder + path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
