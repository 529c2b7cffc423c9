import { suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { LdtkMapOptions } from '../maps/map-options.ts';
import type { Point } from '../maps/map-types.ts';
import { Fields, shown } from '../reading/fields.ts';
import { damaged, inFile, type FilePlace } from '../reading/file-error.ts';
import { kindOfDocument, kindOfFile, nameOfKind, wrongKind } from '../reading/file-kind.ts';
import type { Files } from '../reading/files.ts';
import { parseJson } from '../reading/json.ts';

/** A level as the project lists it: if it has a file of its own, without its layers. */
export interface ListedLevel {
  readonly fields: Fields;
  readonly name: string;
  readonly iid: string;
  readonly world: string;
  readonly position: Point;
  readonly depth: number;
}

/** Names each object of a list by its identifier. */
export function listOf(owner: Fields, key: string, kind: string): Fields[] {
  return owner.list(key).map((value) => {
    const { values } = new Fields(value, `a ${kind} of ${owner.where}`);
    const name = values.identifier ?? values.__identifier;
    return new Fields(values, name ? `${kind} ${shown(name)}` : `a ${kind} of ${owner.where}`);
  });
}

/** LDtk writes a point or a rectangle as a list. */
export function numbersOf(owner: Fields, key: string, count: number): number[] {
  const list = new Fields({ ...owner.list(key) }, `"${key}" of ${owner.where}`);
  return Array.from({ length: count }, (_, index) => list.number(String(index)));
}

export async function openLdtk(files: Files, place: FilePlace, kind: 'ldtk' | 'ldtkLevel'): Promise<Fields> {
  const expected = nameOfKind(kind);
  const text = await files.text(place, expected);
  return inFile(place, async () => {
    if (/^\s*</.test(text)) throw wrongKind(kindOfFile(await files.bytes(place, expected)), expected);
    const document = parseJson(text);
    if (kindOfDocument(document) !== kind) throw wrongKind(kindOfDocument(document), expected);
    return new Fields(document, kind === 'ldtk' ? 'the project' : 'the level');
  });
}

/** In a linear layout the levels have no stated place, and follow each other, each from the next whole cell. */
function levelsOfWorld(world: Fields, name: string, gridSize: number): ListedLevel[] {
  const layout = world.string('worldLayout', 'Free');
  const next = { x: 0, y: 0 };
  return listOf(world, 'levels', 'level').map((fields) => {
    const stated = { x: fields.number('worldX', 0), y: fields.number('worldY', 0) };
    const position = layout.startsWith('Linear') ? { ...next } : stated;
    const inWholeCells = (key: string): number => Math.ceil(fields.integer(key) / gridSize) * gridSize;
    if (layout === 'LinearHorizontal') next.x += inWholeCells('pxWid');
    if (layout === 'LinearVertical') next.y += inWholeCells('pxHei');
    const [iid, depth] = [fields.string('iid', ''), fields.number('worldDepth', 0)];
    return { fields, name: fields.string('identifier'), iid, world: name, position, depth };
  });
}

/** Those of every world. */
export function levelsOf(project: Fields, gridSize: number): ListedLevel[] {
  const worlds = listOf(project, 'worlds', 'world');
  if (worlds.length === 0) return levelsOfWorld(project, 'World', gridSize);
  return worlds.flatMap((world) => levelsOfWorld(world, world.string('identifier'), gridSize));
}

function lacking(what: string, name: string, names: readonly string[]): GameError {
  return new GameError(`it has no ${what} ${shown(name)}.\n${suggest(name, new Set(names))}`);
}

function wholeWorld(levels: readonly ListedLevel[], options: LdtkMapOptions, files: Files): ListedLevel[] {
  const { world } = levels[0];
  const own = levels.filter((level) => level.world === world);
  if (own.length < levels.length) files.note(`Only the world ${shown(world)} is loaded. \`world\` chooses one.`);
  const depths = [...new Set(own.map(({ depth }) => depth))].sort((a, b) => a - b);
  const { depth = depths.includes(0) ? 0 : depths[0] } = options;
  if (!depths.includes(depth)) throw new GameError(`it has no level at depth ${depth}.\nUse ${depths.join(' or ')}.`);
  if (depths.length > 1 && options.depth === undefined) {
    files.note(`Only the levels at depth ${depth} are loaded. \`depth\` chooses among ${depths.join(', ')}.`);
  }
  return own.filter((level) => level.depth === depth);
}

export function chooseLevels(all: readonly ListedLevel[], options: LdtkMapOptions, files: Files): ListedLevel[] {
  if (all.length === 0) throw damaged('it has no levels');
  const { world } = options;
  const levels = world === undefined ? all : all.filter((level) => level.world === world);
  if (levels.length === 0)
    throw lacking(
      'world',
      world as string,
      all.map((level) => level.world),
    );
  const names = options.level === undefined ? options.levels : [options.level];
  if (!names) return wholeWorld(levels, options, files);
  return [...new Set(names)].map((name) => {
    const [level, other] = levels.filter((one) => one.name === name || one.iid === name);
    if (!level)
      throw lacking(
        'level',
        name,
        levels.map((one) => one.name),
      );
    if (!other) return level;
    throw new GameError(
      `the worlds "${level.world}" and "${other.world}" both have a level "${name}".\nName one as \`world\`.`,
    );
  });
}
