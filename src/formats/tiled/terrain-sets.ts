import { GameError } from '../../errors/errors.ts';
import type { TerrainSet, TerrainTile } from '../maps/map-types.ts';
import { Fields, toNumber } from '../reading/fields.ts';
import type { Files } from '../reading/files.ts';

type Terrains = TerrainSet['terrains'];
type WeightOf = (id: number) => number;

const weight = (owner: Fields): number => Math.max(0, owner.number('probability', 1));

function readTerrains(owner: Fields, key: string): Terrains {
  return owner.list(key).map((value) => {
    const terrain = Fields.named(value, 'terrain');
    return { name: terrain.string('name', ''), probability: weight(terrain) };
  });
}

/** A list, or in XML numbers with commas between, of which any may be left out. */
function numbersOf(owner: Fields, key: string, blank: number): number[] {
  const value = owner.raw(key);
  return (typeof value === 'string' ? value.split(',') : owner.list(key)).map((one) =>
    one === '' ? blank : toNumber(one),
  );
}

function checked(owner: Fields, key: string, indices: number[], terrains: Terrains): number[] {
  const isTerrain = (index: number): boolean => Number.isInteger(index) && index >= 0 && index <= terrains.length;
  if (indices.length === 8 && indices.every(isTerrain)) return indices;
  throw owner.wrong(key, `one of the ${terrains.length} terrains for each place of the tile`);
}

/** Before version 1.5, XML had a hexadecimal digit for each place, with the top edge last. */
function readWangId(tile: Fields): number[] {
  const value = tile.raw('wangid');
  if (typeof value !== 'string' || !/^0x[0-9a-f]{1,8}$/i.test(value)) return numbersOf(tile, 'wangid', 0);
  return Array.from({ length: 8 }, (_, place) => (Number(value) >>> (place * 4)) & 15);
}

function readWangSet(set: Fields, weightOf: WeightOf): TerrainSet {
  // Before version 1.5, edges and corners had colours of their own, each counted from 1.
  const [edges, corners] = ['edgecolors', 'cornercolors'].map((key) => readTerrains(set, key));
  const terrains = [...readTerrains(set, 'colors'), ...edges, ...corners];
  const tiles = set.list('wangtiles').flatMap((value): TerrainTile[] => {
    const tile = new Fields(value, `a tile of ${set.where}`);
    if (['hflip', 'vflip', 'dflip'].some((flip) => tile.boolean(flip, false))) return [];
    const id = tile.integer('tileid');
    const indices = readWangId(tile).map((index, place) => (index > 0 && place % 2 ? index + edges.length : index));
    return [{ id, terrains: checked(tile, 'wangid', indices, terrains), probability: weightOf(id) }];
  });
  const uses = (parity: number): boolean =>
    tiles.some((tile) => tile.terrains.some((index, place) => index > 0 && place % 2 === parity));
  const implied = uses(0) === uses(1) ? 'mixed' : uses(0) ? 'edge' : 'corner';
  const type = set.choice('type', ['', 'corner', 'edge', 'mixed']) || implied;
  return { name: set.string('name', ''), type, terrains, tiles };
}

/** Before version 1.5 a tileset had one list of terrains, which Tiled now opens as a corner set of this name. */
function readOldTerrains(tileset: Fields, tiles: readonly Fields[]): TerrainSet {
  const terrains = readTerrains(tileset, 'terrains');
  const marked = tiles
    .filter((tile) => tile.has('terrain'))
    .map((tile): TerrainTile => {
      const [topLeft, topRight, bottomLeft, bottomRight] = numbersOf(tile, 'terrain', -1).map((index) => index + 1);
      const indices = [0, topRight, 0, bottomRight, 0, bottomLeft, 0, topLeft];
      const id = tile.integer('id');
      return { id, terrains: checked(tile, 'terrain', indices, terrains), probability: weight(tile) };
    });
  return { name: 'Terrains', type: 'corner', terrains, tiles: marked };
}

/** A map is drawn without its terrain sets, so one that is damaged is left out with a note. */
export function readTerrainSets(tileset: Fields, tiles: readonly Fields[], files: Files): TerrainSet[] {
  const byId = new Map(tiles.map((tile) => [tile.integer('id'), tile]));
  const weightOf: WeightOf = (id) => (byId.has(id) ? weight(byId.get(id) as Fields) : 1);
  const orNote = <T>(read: () => T | readonly T[]): T | readonly T[] => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof GameError)) throw error;
      files.note(`A terrain set is left out, because ${error.message.split('\n')[0]}`);
      return [];
    }
  };
  const wangSets = [orNote(() => tileset.list('wangsets'))].flat();
  return [
    ...wangSets.map((set) => orNote(() => readWangSet(Fields.named(set, 'terrain set'), weightOf))),
    orNote(() => (tileset.list('terrains').length > 0 ? readOldTerrains(tileset, tiles) : [])),
  ].flat();
}
