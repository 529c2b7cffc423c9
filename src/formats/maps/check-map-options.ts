import { checkOptions, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { MapOptions } from './map-options.ts';

type Key = keyof MapOptions;
type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isNames = (value: unknown): value is string[] => Array.isArray(value) && value.every(isName);

const RULES: Readonly<Record<Key, Rule>> = {
  level: ['a name', isName],
  levels: ['an array of one name or more', (value) => isNames(value) && value.length > 0],
  project: ['a URL, or false', (value) => value === false || value instanceof URL || isName(value)],
  world: ['a name', isName],
  depth: ['a whole number', Number.isInteger],
  solid: ['an array of names', isNames],
  oneWay: ['an array of names', isNames],
  gridSize: ['a whole number above 0', (value) => Number.isInteger(value) && (value as number) > 0],
};

export const TILED_OPTIONS: readonly Key[] = ['level', 'levels', 'project'];
export const LDTK_OPTIONS: readonly Key[] = ['level', 'levels', 'world', 'depth', 'solid', 'oneWay', 'gridSize'];

/** Gives those that are set, as plain data. */
export function checkMapOptions(owner: string, options: MapOptions, keys: readonly Key[]): MapOptions {
  checkOptions(owner, options, keys);
  const given = keys.filter((key) => options[key] !== undefined);
  for (const key of given) {
    const [expected, holds] = RULES[key];
    if (!holds(options[key]))
      throw new GameError(`\`${key}\` of ${owner} is ${shown(options[key])}.\nPass ${expected}.`);
  }
  if (options.level && options.levels) throw new GameError(`${owner} has both \`level\` and \`levels\`.\nRemove one.`);
  return Object.fromEntries(given.map((key) => [key, options[key] instanceof URL ? options[key].href : options[key]]));
}
