import { damaged } from './file-error.ts';
import { LIMITS } from './limits.ts';

export type Plain = Readonly<Record<string, unknown>>;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function isPlain(value: unknown): value is Plain {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function shown(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** NaN for anything but a number, or the text of one. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && DECIMAL.test(value.trim()) ? Number(value) : NaN;
}

/**
 * Checked access to one object of a file. Numbers and booleans may be text, as in XML. A field with no `fallback`
 * is required. It remembers what was read, so that the rest can be reported.
 */
export class Fields {
  readonly values: Plain;
  /** Names the object in a message, such as `layer "Ground"`. */
  readonly where: string;
  private readonly read = new Set<string>();

  constructor(value: unknown, where: string) {
    if (!isPlain(value)) throw damaged(`${where} should be an object, but is ${shown(value)}`);
    this.values = value;
    this.where = where;
  }

  /** Names the object by its own `name`, or else its `id`. */
  static named(value: unknown, kind: string): Fields {
    const label = isPlain(value) ? value.name || value.id : undefined;
    return new Fields(value, label === undefined ? `the ${kind}` : `${kind} ${shown(label)}`);
  }

  /** `null` counts as absent. */
  raw(key: string): unknown {
    this.read.add(key);
    return Object.hasOwn(this.values, key) ? (this.values[key] ?? undefined) : undefined;
  }

  has(key: string): boolean {
    return this.raw(key) !== undefined;
  }

  wrong(key: string, expected: string): Error {
    return damaged(`"${key}" of ${this.where} should be ${expected}, but is ${shown(this.raw(key))}`);
  }

  number(key: string, fallback?: number): number {
    const value = toNumber(this.raw(key) ?? fallback);
    if (!(Math.abs(value) <= LIMITS.number)) throw this.wrong(key, `a number within ±${LIMITS.number}`);
    return value;
  }

  integer(key: string, fallback?: number, min: number = 0, max: number = LIMITS.number): number {
    const value = toNumber(this.raw(key) ?? fallback);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw this.wrong(key, `a whole number from ${min} to ${max}`);
  }

  string(key: string, fallback?: string): string {
    const value = this.raw(key) ?? fallback;
    if (typeof value !== 'string' && typeof value !== 'number') throw this.wrong(key, 'text');
    return String(value);
  }

  boolean(key: string, fallback: boolean): boolean {
    const value = this.raw(key) ?? fallback;
    const text = typeof value === 'object' ? '' : String(value).trim().toLowerCase();
    if (text === 'true' || text === '1') return true;
    if (text === 'false' || text === '0') return false;
    throw this.wrong(key, 'true or false');
  }

  /** The first choice is the default. */
  choice<const Choice extends string>(key: string, choices: readonly Choice[]): Choice {
    const value = this.string(key, '').trim().toLowerCase() || choices[0];
    const choice = choices.find((candidate) => candidate === value);
    if (choice === undefined) throw this.wrong(key, `one of those supported (${choices.filter(Boolean).join(', ')})`);
    return choice;
  }

  list(key: string): readonly unknown[] {
    const value = this.raw(key) ?? [];
    if (!Array.isArray(value)) throw this.wrong(key, 'a list');
    return value;
  }

  child(key: string, fallback?: Plain): Fields {
    return new Fields(this.raw(key) ?? fallback, `"${key}" of ${this.where}`);
  }

  unread(): string[] {
    return Object.keys(this.values).filter((key) => !this.read.has(key));
  }
}
