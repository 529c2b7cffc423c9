import { drafts } from '../values/drafts.ts';
import type { Field } from './field.ts';
import { registry } from './registry.ts';

/** Any plain value: a string, an array, an object. Far slower than a number, so keep it out of hot loops. */
export function data<T>(initial: T): Field<'data', T>;
/** A field for any plain value, which starts as `undefined`. */
export function data<T = unknown>(): Field<'data', T | undefined>;
export function data(initial?: unknown): Field<'data', unknown> {
  registry.drafts = drafts;
  return { kind: 'data', initial };
}
