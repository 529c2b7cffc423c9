import type { PropertyValue } from './map-types.ts';
import { isPlain } from '../reading/fields.ts';

/** A value as it is written. */
export function untyped(value: unknown): PropertyValue {
  if (Array.isArray(value)) return value.map(untyped);
  if (isPlain(value)) return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, untyped(one)]));
  return typeof value === 'number' || typeof value === 'boolean' ? value : String(value ?? '');
}
