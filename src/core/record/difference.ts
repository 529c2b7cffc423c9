import type { Divergence } from '../../errors/divergence.ts';
import { parseSignature } from '../definitions/component.ts';
import type { Entity } from '../values/entity.ts';
import { PAIR_STRIDE } from '../world/pair-list.ts';
import type { Checkpoint } from './checkpoint.ts';
import { rowsOf } from './rows.ts';

export type Difference = Pick<Divergence, 'piece' | 'entity' | 'field' | 'values'>;

/** The path to the first place where two plain values differ, and what each has there. */
function part(a: unknown, b: unknown, path: string[] = []): [path: string[], a: unknown, b: unknown] | undefined {
  if (Object.is(a, b)) return undefined;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return [path, a, b];
  const [first, second] = [a, b] as Record<string, unknown>[];
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const found = part(first[key], second[key], [...path, key]);
    if (found) return found;
  }
  return Object.keys(a).join() === Object.keys(b).join()
    ? undefined
    : [[...path, '(keys)'], Object.keys(a), Object.keys(b)];
}

const byEntity = (rows: readonly { entity: Entity }[]): object =>
  Object.fromEntries(rows.map((row) => [row.entity, row]));

/** Each piece as a plain value, and whether its top keys are entities. They are made only when asked for. */
function piecesOf(checkpoint: Checkpoint): Map<string, { value(): unknown; hasEntities?: boolean }> {
  const { generations } = checkpoint;
  const pieces = new Map<string, { value(): unknown; hasEntities?: boolean }>();
  for (const table of checkpoint.tables) {
    const value = (): object => byEntity(rowsOf(table, generations));
    pieces.set(`component ${parseSignature(table.signature)[0]}`, { value, hasEntities: true });
  }
  for (const { name, value } of checkpoint.stores) pieces.set(`store ${name}`, { value: () => value });
  for (const [name, lists] of checkpoint.events) pieces.set(`event ${name}`, { value: () => lists });
  pieces.set('entities', { value: () => Array.from(generations, (generation) => ({ generation })), hasEntities: true });
  for (const [name, records] of checkpoint.contacts) {
    const record = (_: unknown, n: number): number[] => [
      ...records.subarray(1 + n * PAIR_STRIDE, 1 + (n + 1) * PAIR_STRIDE),
    ];
    pieces.set(name, { value: () => Array.from({ length: records[0] }, record) });
  }
  for (const [name, value] of Object.entries(checkpoint.values)) pieces.set(name, { value: () => value });
  return pieces;
}

/** The first thing that differs between two states, looking at the `likely` pieces before the rest. */
export function firstDifference(a: Checkpoint, b: Checkpoint, likely: readonly string[] = []): Difference {
  const [first, second] = [a, b].map(piecesOf);
  for (const piece of new Set([...likely, ...first.keys(), ...second.keys()])) {
    const hasEntities = (first.get(piece) ?? second.get(piece))?.hasEntities;
    const found = part(first.get(piece)?.value() ?? {}, second.get(piece)?.value() ?? {});
    if (!found) continue;
    const [path, ...values] = found;
    const entity = hasEntities ? Number(path.shift()) : undefined;
    return { piece, entity, field: path.join('.') || undefined, values };
  }
  return {};
}

function valueText(value: unknown): string {
  if (value === undefined) return 'nothing';
  const text = typeof value === 'number' ? (Object.is(value, -0) ? '-0' : String(value)) : JSON.stringify(value);
  return text.length > 120 ? `${text.slice(0, 120)}…` : text;
}

/** A sentence or two. `runs` names the two in the order of the values. */
export function describeDivergence(divergence: Divergence, runs: readonly [string, string]): string {
  const { tick, sinceTick = tick, stage, updaters = [], piece, entity, field, values } = divergence;
  const when =
    tick < 0 ? "in the first scene's setup" : sinceTick < tick ? `in ticks ${sinceTick} to ${tick}` : `in tick ${tick}`;
  const names = updaters.map((name) => `"${name}"`).join(' or ');
  const place = [when, stage && `stage "${stage}"`, names && `${stage ? 'updater' : 'perhaps in updater'} ${names}`];
  const what = [piece, entity !== undefined && `entity ${entity}`, field && `field "${field}"`]
    .filter(Boolean)
    .join(', ');
  const how = values ? `is ${valueText(values[0])} in ${runs[0]} and ${valueText(values[1])} in ${runs[1]}` : 'differs';
  return `The runs part ${place.filter(Boolean).join(', ')}.${what && `\nThe ${what} ${how}.`}`;
}
