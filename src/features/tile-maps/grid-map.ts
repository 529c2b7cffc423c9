import { isAsset, titleOf, type Asset } from '../../core/assets/asset.ts';
import { plain } from '../../core/values/plain.ts';
import { checkName, checkOptions, checkWhole, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { AtlasSettings } from '../../formats/atlas/atlas-types.ts';
import type {
  GridLayerOptions,
  GridMapPlan,
  GridShape,
  GridTileOptions,
} from '../../formats/grid-maps/grid-map-types.ts';
import { GID_MASK } from '../../formats/maps/tiles.ts';
import { defineMap } from './tile-map.ts';

/** The options of `gridMap`. */
export interface GridMapOptions extends GridShape {
  /** A sprite sheet, whose frame 0 is gid 1, or the URL of a Tiled tileset. Its tiles' size is the cells' by default. */
  readonly tileset: Asset<'atlas'> | string | URL;
  /** By default, those of the largest layer. */
  readonly columns?: number;
  readonly rows?: number;
  /** From back to front. A name alone is an empty layer. */
  readonly layers: readonly (string | GridLayerOptions)[];
  /** The gid of each character in `cells`. A space is empty. */
  readonly legend?: Readonly<Record<string, number>>;
  /** By gid. */
  readonly tiles?: Readonly<Record<number, GridTileOptions>>;
  /** For `paint`: by terrain and gid, the sides and corners at which that tile joins its terrain, such as `'n ne e'`. */
  readonly terrains?: Readonly<Record<string, Readonly<Record<number, string>>>>;
}

const LONGEST_SIDE = 65_536;
const COMPASS = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'];
const CHOICES = {
  orientation: ['orthogonal', 'isometric', 'staggered', 'hexagonal'],
  staggerAxis: ['x', 'y'],
  staggerIndex: ['odd', 'even'],
};
const LENGTHS = ['columns', 'rows', 'tileWidth', 'tileHeight', 'hexSideLength'] as const;

function demand(holds: boolean, what: string, value: unknown, wanted: string): void {
  if (!holds) throw new GameError(`${what} is ${shown(value)}.\nPass ${wanted}.`);
}

const isPoint = (point: { x: number; y: number } | undefined): boolean =>
  Number.isFinite(point?.x) && Number.isFinite(point?.y);

function checkFlags(owner: string, options: object, keys: readonly string[]): void {
  for (const [key, value] of Object.entries(options))
    if (keys.includes(key))
      demand(value === undefined || typeof value === 'boolean', `\`${key}\` of ${owner}`, value, 'true or false');
}

function rowsOf(
  owner: string,
  cells: readonly (string | readonly number[])[],
  legend: GridMapOptions['legend'] = {},
): number[][] {
  return cells.map((row, index) => {
    demand(
      typeof row === 'string' || Array.isArray(row),
      `Row ${index} of ${owner}`,
      row,
      'an array of rows, each an array of gids',
    );
    return Array.from<string | number>(row).map((cell, column) => {
      const named = typeof row === 'string';
      if (named && cell !== ' ' && !Object.hasOwn(legend, cell)) {
        throw new GameError(
          `Row ${index} of ${owner} has ${shown(cell)}, which the map's \`legend\` lacks.\nAdd legend: { '${cell}': gid }.`,
        );
      }
      return checkWhole(
        `The gid in column ${column} and row ${index} of ${owner}`,
        named ? (legend[cell] ?? 0) : cell,
        0,
        0xffff_ffff,
      );
    });
  });
}

function planLayer(
  map: string,
  given: string | GridLayerOptions,
  legend: GridMapOptions['legend'],
): GridMapPlan['layers'][number] {
  const options = typeof given === 'string' ? { name: given } : given;
  checkOptions(`A layer of ${map}`, options, [
    'name',
    'cells',
    'empty',
    'solid',
    'oneWay',
    'visible',
    'opacity',
    'tint',
    'parallax',
  ]);
  const { name, cells, empty, opacity = 1, tint = 0, parallax = { x: 1, y: 1 } } = options;
  demand(typeof name === 'string' && name !== '', `The \`name\` of a layer of ${map}`, name, 'a string');
  const owner = `layer "${name}" of ${map}`;
  checkFlags(owner, options, ['solid', 'oneWay', 'visible']);
  checkWhole(`\`tint\` of ${owner}`, tint, 0, 0xffffff);
  demand(empty === undefined || empty === 0 || empty === -1, `\`empty\` of ${owner}`, empty, '-1 or 0');
  demand(opacity >= 0 && opacity <= 1, `\`opacity\` of ${owner}`, opacity, 'a number from 0 to 1');
  demand(isPoint(parallax), `\`parallax\` of ${owner}`, parallax, '{ x, y }');
  if (Array.isArray(cells)) return { ...options, cells: rowsOf(owner, cells, legend) };
  demand(
    cells === undefined || cells instanceof URL || typeof cells === 'string',
    `\`cells\` of ${owner}`,
    cells,
    'a URL, or an array of rows',
  );
  return { ...options, cells: cells === undefined ? cells : String(cells as string | URL) };
}

function checkTile(map: string, gid: string, options: GridTileOptions): void {
  const owner = `tile ${checkWhole(`A gid in \`tiles\` of ${map}`, Number(gid), 1, GID_MASK)} of ${map}`;
  checkOptions(`The ${owner}`, options, ['class', 'solid', 'oneWay', 'shape', 'animation', 'properties']);
  checkFlags(owner, options, ['solid', 'oneWay']);
  const { shape, animation } = options;
  demand(typeof (options.class ?? '') === 'string', `\`class\` of ${owner}`, options.class, 'a string');
  demand(
    !shape || (Array.isArray(shape) && shape.length > 1 && shape.every(isPoint)),
    `\`shape\` of ${owner}`,
    shape,
    'its corners in order, each as { x, y }',
  );
  const plays =
    !animation || (animation.fps > 0 && Array.isArray(animation.frames) && animation.frames.every(Number.isInteger));
  demand(plays, `\`animation\` of ${owner}`, animation, '{ frames: [gid, …], fps }');
}

function planTerrain(
  map: string,
  name: string,
  tiles: Readonly<Record<number, string>>,
): GridMapPlan['terrains'][number] {
  const owner = `terrain "${name}" of ${map}`;
  demand(
    typeof tiles === 'object' && tiles !== null && !Array.isArray(tiles),
    `The ${owner}`,
    tiles,
    "its tiles by gid: { 1: 'e s', 2: 'e s w' }",
  );
  const joins = Object.entries(tiles).map(([gid, sides]) => {
    checkWhole(`A gid of ${owner}`, Number(gid), 1, GID_MASK);
    demand(typeof sides === 'string', `Tile ${gid} of ${owner}`, sides, "the sides at which it joins, such as 'n e s'");
    const words = sides
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean);
    const unknown = words.find((word) => !COMPASS.includes(word));
    if (unknown)
      throw new GameError(
        `Tile ${gid} of ${owner} joins at "${unknown}".\nUse ${COMPASS.join(', ')}, with spaces between.`,
      );
    return [gid, words.map((word) => COMPASS.indexOf(word))] as const;
  });
  return [name, Object.fromEntries(joins)];
}

/** Defines a map in code or from CSV files. It is used wherever a Tiled map is, and loads its tileset's image itself. */
export function gridMap(name: string, options: GridMapOptions): Asset<'tiledMap'> {
  checkName('gridMap', name);
  const map = `map "${name}"`;
  checkOptions(`gridMap("${name}")`, options, [
    'tileset',
    'layers',
    'legend',
    'tiles',
    'terrains',
    ...LENGTHS,
    ...Object.keys(CHOICES),
  ]);
  const { tileset, layers, legend, tiles = {}, terrains = {}, ...shape } = options;
  const sheet = isAsset(tileset) ? (tileset.options as AtlasSettings | undefined)?.grid : undefined;
  if (!sheet && typeof tileset !== 'string' && !(tileset instanceof URL)) {
    const given = isAsset(tileset) ? titleOf(tileset) : shown(tileset);
    throw new GameError(
      `\`tileset\` of ${map} is ${given}.\nPass what spriteSheet() returned, or the URL of a Tiled tileset.`,
    );
  }
  demand(
    Array.isArray(layers) && layers.length > 0,
    `\`layers\` of ${map}`,
    layers,
    "an array of one or more: layers: ['ground']",
  );
  for (const key of LENGTHS)
    if (shape[key] !== undefined)
      checkWhole(`\`${key}\` of ${map}`, shape[key], +(key !== 'hexSideLength'), LONGEST_SIDE);
  for (const [key, choices] of Object.entries(CHOICES)) {
    const value = shape[key as keyof typeof CHOICES] ?? choices[0];
    if (!choices.includes(value))
      throw new GameError(`\`${key}\` of ${map} is ${shown(value)}.\n${suggest(String(value), choices)}`);
  }
  for (const [gid, tile] of Object.entries(tiles)) checkTile(map, gid, tile);
  const plan: GridMapPlan = {
    ...{ ...shape, sheet, tiles: plain(tiles, `\`tiles\` of ${map}`) },
    layers: layers.map((layer) => planLayer(map, layer, legend)),
    terrains: Object.entries(terrains).map(([terrain, own]) => planTerrain(map, terrain, own)),
  };
  const twice = plan.layers.find((layer, index) => plan.layers.findIndex((other) => other.name === layer.name) < index);
  if (twice) throw new GameError(`The ${map} has two layers named "${twice.name}".\nRename one.`);
  if (!(shape.columns && shape.rows) && !plan.layers.some(({ cells }) => cells?.length)) {
    throw new GameError(`The ${map} has no size.\nGive it \`columns\` and \`rows\`, or give a layer \`cells\`.`);
  }
  return defineMap(name, isAsset(tileset) ? tileset.url : tileset, 'gridMap', { made: plan });
}
