import { inspect, isDeepStrictEqual } from 'node:util';
import type { Entity } from '../../../src/core/values/entity.ts';

/** What one of the game's functions asked for, and what it got. */
export interface Reading {
  /** A store's or a component's name, `scene` or `overlays`. */
  readonly name: string;
  readonly entity?: Entity;
  readonly value: unknown;
}

interface Change {
  readonly path: string;
  readonly from: unknown;
  readonly to: unknown;
}

const MOST_READINGS = 5;
const MOST_CHANGES = 3;
const MOST_LETTERS = 120;

function short(value: unknown): string {
  const text = inspect(value, { breakLength: Infinity, compact: true, depth: 3, maxArrayLength: 3 });
  return text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS)}…` : text;
}

const labelOf = ({ name, entity }: Reading): string => (entity === undefined ? name : `${name} of entity ${entity}`);
const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isRows = (value: unknown): value is { entity: Entity }[] =>
  Array.isArray(value) && value.every((row) => isObject(row) && 'entity' in row);

/** Rows go by their entity, so that one despawn does not look like a change to all the later ones. */
function partsOf(value: object): Map<string, unknown> {
  if (isRows(value)) return new Map(value.map((row) => [`[entity ${row.entity}]`, row]));
  return new Map(Object.entries(value).map(([key, part]) => [Array.isArray(value) ? `[${key}]` : `.${key}`, part]));
}

function changesIn(from: unknown, to: unknown, path = ''): Change[] {
  if (isDeepStrictEqual(from, to)) return [];
  if (!isObject(from) || !isObject(to)) return [{ path, from, to }];
  const [before, after] = [partsOf(from), partsOf(to)];
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((key) =>
    changesIn(before.get(key), after.get(key), path + key),
  );
}

function capped(lines: readonly string[], most: number, indent: string): string[] {
  const more = lines.length > most ? [`… ${lines.length - most} more`] : [];
  return [...lines.slice(0, most), ...more].map((line) => indent + line);
}

/** Lines for what a function read, and for how that differs from what it read a tick before. What changed comes first. */
export function describeReadings(now: readonly Reading[], before: readonly Reading[]): string[] {
  const byLabel = (readings: readonly Reading[]): Map<string, unknown> =>
    new Map(readings.map((reading) => [labelOf(reading), reading.value]));
  const earlier = byLabel(before);
  const entries = [...byLabel(now)]
    .map(([label, value]) => ({
      label,
      value,
      changes: earlier.has(label) ? changesIn(earlier.get(label), value) : [],
    }))
    .sort((a, b) => Math.sign(b.changes.length) - Math.sign(a.changes.length))
    .map(({ label, value, changes }) => {
      const changed = changes.map(
        ({ path, from, to }) =>
          `${path.replace(/^\./, '') || 'it'} went from ${short(from)} to ${short(to)} in that tick`,
      );
      return [`${label}: ${short(value)}`, ...capped(changed, MOST_CHANGES, '    ')].join('\n');
    });
  return entries.length > 0 ? ['It read:', ...capped(entries, MOST_READINGS, '  ')] : [];
}
