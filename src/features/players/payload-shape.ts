import { ExtensionPoint } from '../../core/definitions/extension-point.ts';
import { isRecord } from '../../core/values/merge.ts';
import { checkOptions, checkWhole, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';

/** What one field of a player's event may hold. A number is finite, and a length is at most 256 by default. */
export type PayloadField =
  | 'boolean'
  | 'number'
  | 'integer'
  | 'string'
  | { readonly type: 'number' | 'integer'; readonly min?: number; readonly max?: number }
  | { readonly type: 'string'; readonly maxLength?: number }
  | { readonly oneOf: readonly (string | number | boolean | null)[] }
  | { readonly listOf: PayloadField; readonly maxLength?: number };

export type PayloadShape = Readonly<Record<string, PayloadField>>;

/** The shapes of the events that a client may send, by name. */
export const playerEvents = new ExtensionPoint<PayloadShape>('player events');

const TYPES = ['boolean', 'number', 'integer', 'string'];
const DEFAULT_LENGTH = 256;
export const MAX_LIST_DEPTH = 4;

interface LooseField {
  readonly type?: string;
  readonly min?: number;
  readonly max?: number;
  readonly maxLength?: number;
  readonly oneOf?: readonly unknown[];
  readonly listOf?: PayloadField;
}

const loosely = (field: PayloadField): LooseField => (typeof field === 'string' ? { type: field } : field);

function checkField(owner: string, field: PayloadField, depth: number): void {
  const refuse = (problem: string, fix: string): never => {
    throw new GameError(`${owner} ${problem}.\n${fix}`);
  };
  if (typeof field !== 'string' && !isRecord(field))
    refuse(`is ${shown(field)}`, "Name its type, as in { text: 'string', card: 'integer' }.");
  const given = loosely(field);
  const { type, min = -Infinity, max = Infinity, maxLength = 0, oneOf, listOf } = given;
  checkWhole(`\`maxLength\` of ${owner}`, maxLength, 0, Number.MAX_SAFE_INTEGER);
  if (oneOf !== undefined) {
    checkOptions(owner, given, ['oneOf']);
    const isChoice = (each: unknown): boolean => each === null || TYPES.includes(typeof each);
    if (!Array.isArray(oneOf) || oneOf.length === 0 || !oneOf.every(isChoice))
      refuse(`has ${shown(oneOf)} as \`oneOf\``, "List strings or numbers: { oneOf: ['rock', 'paper'] }.");
  } else if (listOf !== undefined) {
    checkOptions(owner, given, ['listOf', 'maxLength']);
    if (depth === MAX_LIST_DEPTH) refuse(`nests lists more than ${MAX_LIST_DEPTH} deep`, 'Flatten it.');
    checkField(owner, listOf, depth + 1);
  } else {
    if (!TYPES.includes(type as string)) refuse(`has the type ${shown(type)}`, suggest(String(type), TYPES));
    checkOptions(owner, given, type === 'string' ? ['type', 'maxLength'] : ['type', 'min', 'max']);
    if (typeof min !== 'number' || typeof max !== 'number' || !(min <= max))
      refuse(`goes from ${shown(min)} to ${shown(max)}`, 'Give two numbers, the lower as `min`.');
  }
}

export function checkShape(name: string, shape: PayloadShape): void {
  checkOptions(`The shape of player event "${name}"`, shape, Object.keys(shape ?? {}));
  if (Object.hasOwn(shape, 'player'))
    throw new GameError(`Player event "${name}" has a field \`player\`, which the engine fills in.\nRemove it.`);
  for (const [key, field] of Object.entries(shape)) checkField(`Field "${key}" of player event "${name}"`, field, 0);
}

function checkedValue(owner: string, field: PayloadField, value: unknown): unknown {
  const { type, min = -Infinity, max = Infinity, maxLength = DEFAULT_LENGTH, oneOf, listOf } = loosely(field);
  const refuse = (wanted: string): never => {
    const sized = typeof value === 'string' || Array.isArray(value);
    const found = sized && value.length > 40 ? `${value.length} long` : shown(value);
    throw new GameError(`${owner} is ${found}.\nPass ${wanted}.`);
  };
  if (oneOf) {
    const at = oneOf.indexOf(value);
    return at >= 0 ? oneOf[at] : refuse(`one of ${oneOf.map((each) => shown(each)).join(', ')}`);
  }
  if (listOf) {
    if (!Array.isArray(value) || value.length > maxLength) return refuse(`a list of at most ${maxLength} items`);
    return Object.freeze(Array.from(value, (item, at) => checkedValue(`${owner}, item ${at},`, listOf, item)));
  }
  if (type === 'boolean') return typeof value === 'boolean' ? value : refuse('true or false');
  if (type === 'string') {
    const fits = typeof value === 'string' && value.length <= maxLength;
    return fits ? value : refuse(`a string whose length is at most ${maxLength}`);
  }
  const isNumber = type === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
  // Adding 0 turns -0 into 0.
  if (isNumber && (value as number) >= min && (value as number) <= max) return (value as number) + 0;
  const range = `${min > -Infinity ? ` from ${min}` : ''}${max < Infinity ? ` up to ${max}` : ''}`;
  return refuse(`a ${type === 'integer' ? 'whole' : 'finite'} number${range}`);
}

/** A copy of just the shape's fields, in the shape's order. Refuses a payload that does not fit. */
export function checkedPayload(name: string, shape: PayloadShape, given: object): Record<string, unknown> {
  checkOptions(`Player event "${name}"`, given, [...Object.keys(shape), 'player']);
  const checked = Object.entries(shape).map(([key, field]) => {
    return [key, checkedValue(`\`${key}\` of player event "${name}"`, field, (given as Record<string, unknown>)[key])];
  });
  return Object.fromEntries(checked) as Record<string, unknown>;
}
