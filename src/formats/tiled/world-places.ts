import { suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { LevelChoice } from '../maps/map-options.ts';
import type { MapNeighbour, Rect } from '../maps/map-types.ts';
import { Fields, shown } from '../reading/fields.ts';
import { damaged, overLimit } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { LIMITS } from '../reading/limits.ts';

/** A map's file as the world names it, and where it lies. Its size is 0 if the world does not state it. */
export interface WorldPlace extends Rect {
  readonly name: string;
}

const NO_LISTING = 'a game cannot list the files of a folder';
const NAME_THEM = "Name their files, as in levels: ['map-x0-y0.tmx'], or list them in the world's \"maps\".";
/** Such as `(a+)+` or `(a|aa)*`, which can take for ever on a name that does not match. */
const NESTED_REPEAT = /[+*}|][^(]*\)[+*{]/;

export function listedPlaces(world: Fields): WorldPlace[] {
  if (world.list('maps').length > LIMITS.files) throw overLimit('the number of its maps', LIMITS.files);
  return world.list('maps').map((value) => {
    const map = new Fields(value, 'a map of the world');
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => map.number(key, 0));
    return { name: map.string('fileName'), x, y, width, height };
  });
}

function placeByPattern(pattern: Fields, name: string): WorldPlace | undefined {
  let expression: RegExp;
  try {
    expression = new RegExp(pattern.string('regexp'));
  } catch {
    throw pattern.wrong('regexp', 'a regular expression');
  }
  if (NESTED_REPEAT.test(expression.source))
    throw pattern.wrong('regexp', 'one with no repeat inside a repeated group');
  const match = expression.exec(name);
  if (!match) return undefined;
  const [stepX, stepY] = [pattern.number('multiplierX', 1), pattern.number('multiplierY', 1)];
  const x = Number(match[1]) * stepX + pattern.number('offsetX', 0);
  const y = Number(match[2]) * stepY + pattern.number('offsetY', 0);
  if (!(Math.abs(x) + Math.abs(y) <= LIMITS.number))
    throw pattern.wrong('regexp', `one that finds two numbers in ${shown(name)}`);
  return {
    name,
    x,
    y,
    width: pattern.number('mapWidth', Math.abs(stepX)),
    height: pattern.number('mapHeight', Math.abs(stepY)),
  };
}

/** The maps to load. One is named as the world names it, or by its file's name with or without the ending. */
export function choosePlaces(
  world: Fields,
  listed: readonly WorldPlace[],
  { level, levels }: LevelChoice,
  files: Files,
): WorldPlace[] {
  const patterns = world.list('patterns').map((value) => new Fields(value, 'a pattern of the world'));
  const names = level === undefined ? levels : [level];
  if (!names) {
    if (listed.length === 0 && patterns.length === 0) throw damaged('it has no maps');
    if (listed.length === 0) throw new GameError(`it finds its maps by patterns, but ${NO_LISTING}.\n${NAME_THEM}`);
    if (patterns.length > 0) files.note(`The maps that its patterns find are left out: ${NO_LISTING}. ${NAME_THEM}`);
    return [...listed];
  }
  const places = names.map((name) => {
    const exact = listed.filter((place) => place.name === name);
    const short = listed.filter((place) =>
      [place.name, place.name.replace(/\.\w+$/, '')].some((path) => `/${path}`.endsWith(`/${name}`)),
    );
    if (exact.length === 0 && short.length > 1) {
      throw new GameError(
        `several of its maps are called ${shown(name)}.\nWrite ${short.map((place) => shown(place.name)).join(' or ')}.`,
      );
    }
    const place = exact[0] ?? short[0] ?? patterns.map((pattern) => placeByPattern(pattern, name)).find(Boolean);
    if (place) return place;
    const fix =
      patterns.length > 0
        ? "Write a file's whole name, with its ending."
        : suggest(
            name,
            listed.map((one) => one.name),
          );
    throw new GameError(
      `it has no map ${shown(name)}${patterns.length > 0 ? ', and no pattern that fits it' : ''}.\n${fix}`,
    );
  });
  return [...new Map(places.map((place) => [place.name, place])).values()];
}

/** Those of `others` that touch or overlap a map. */
export function neighboursOf(own: WorldPlace, others: readonly WorldPlace[]): MapNeighbour[] {
  return others.flatMap(({ name, x, y, width, height }): MapNeighbour[] => {
    const gaps = { n: own.y - y - height, s: y - own.y - own.height, w: own.x - x - width, e: x - own.x - own.width };
    if (name === own.name || Object.values(gaps).some((gap) => gap > 0)) return [];
    const side = Object.entries(gaps).reduce((sides, [one, gap]) => (gap === 0 ? sides + one : sides), '');
    return width > 0 && height > 0 ? [{ name, side: (side || 'overlap') as MapNeighbour['side'] }] : [];
  });
}
