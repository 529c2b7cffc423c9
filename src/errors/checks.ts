import { GameError } from './errors.ts';

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}

/** The known name that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let best = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    const distance = editDistance(name.slice(0, 100).toLowerCase(), candidate.toLowerCase());
    if (distance < best && distance < candidate.length) [nearest, best] = [candidate, distance];
  }
  return nearest;
}

export function quoted(names: Iterable<string>): string {
  return Array.from(names, (name) => `"${name}"`).join(', ');
}

/** The second line of an error about an unknown name. */
export function suggest(name: string, known: Iterable<string>): string {
  const names = [...known];
  const nearest = nearestName(name, names);
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  return names.length > 0 ? `Use one of: ${quoted(names)}.` : 'There are none to choose from.';
}

/** A value as an error message shows it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `"${value.slice(0, 80)}"`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object' || value === null) return String(value);
  const type = value.constructor?.name;
  return type && type !== 'Object' ? `a ${type}` : 'an object';
}

export function checkName(what: string, name: unknown): void {
  if (typeof name !== 'string' || name === '') {
    throw new GameError(`The first argument of ${what}() is its name, but it got ${shown(name)}.\nPass a string.`);
  }
}

/** Refuses anything but an object whose keys are all in `known`. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new GameError(`${owner} expects an object of options, but got ${shown(options)}.`);
  }
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) throw new GameError(`${owner} has no option "${key}".\n${suggest(key, known)}`);
  }
}

export function checkWhole(what: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  throw new GameError(`${what} must be a whole number from ${min} to ${max}, but it is ${shown(value)}.`);
}

export function checkKinds(owner: string, list: readonly { kind: string }[], kind: string): void {
  if (!Array.isArray(list)) throw new GameError(`${owner} is ${shown(list)}.\nPass an array.`);
  const index = list.findIndex((item) => item?.kind !== kind);
  if (index >= 0) {
    const other = list[index]?.kind;
    const found = typeof other === 'string' ? `what ${other}() returns` : shown(list[index]);
    throw new GameError(`${owner} has ${found} at index ${index}.\nList only what ${kind}() returns.`);
  }
}
