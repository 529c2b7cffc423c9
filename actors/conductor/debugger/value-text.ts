import { isSame } from '../../../src/core/values/is-same.ts';
import { isBranch, valueAt } from './values.ts';

/** One place at which two values differ, with the keys that lead there. */
export interface Difference {
  readonly path: readonly string[];
  readonly before: string;
  readonly after: string;
}

const MAX_DIFFERENCES = 4;
const MAX_TEXT = 80;

/** It stops once it has enough, so a large store costs no more than a small one. */
function write(value: unknown, room: number): string {
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  if (typeof value === 'string') return JSON.stringify(value.slice(0, room + 1));
  if (!isBranch(value)) return String(value);
  const isList = Array.isArray(value);
  let text = '';
  for (const key in value) {
    if (text.length > room) break;
    text += `${text && ', '}${isList ? '' : `${key}: `}`;
    text += write(value[key], Math.max(0, room - text.length - 1));
  }
  return isList ? `[${text}]` : `{${text}}`;
}

export function textOf(value: unknown, most: number = MAX_TEXT): string {
  const text = value === undefined ? 'nothing' : write(value, most);
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** The first few places at which two values differ. */
export function differencesOf(before: unknown, after: unknown): Difference[] {
  const found: Difference[] = [];
  const visit = (a: unknown, b: unknown, path: string[]): void => {
    if (found.length === MAX_DIFFERENCES || isSame(a, b)) return;
    if (!isBranch(a) || !isBranch(b) || Array.isArray(a) !== Array.isArray(b))
      return void found.push({ path, before: textOf(a), after: textOf(b) });
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)]))
      visit(valueAt(a, [key]), valueAt(b, [key]), [...path, key]);
  };
  visit(before, after, []);
  return found;
}
