import { BLANK_OBJECT, BLANK_TILE, BLANK_TILESET } from '../maps/blanks.ts';
import type { LdtkMapOptions } from '../maps/map-options.ts';
import type { MapImage, Rect, Tile, Tileset } from '../maps/map-types.ts';
import { GID_MASK } from '../maps/tiles.ts';
import { toNumber, type Fields } from '../reading/fields.ts';
import { overLimit } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { readColor } from '../tiled/color.ts';
import { colorImage } from './color-image.ts';
import { listOf } from './project.ts';
import { SolidRule } from './solid-rule.ts';

export const LARGEST_GRID = 2048;

function valueTiles(layer: Fields, rule: SolidRule, alone: boolean): Record<number, Tile> {
  const groups = listOf(layer, 'intGridValuesGroups', 'group');
  const tiles = listOf(layer, 'intGridValues', 'value').map((fields, index): Tile => {
    const value = fields.integer('value', index + 1, 1);
    const name = fields.string('identifier', '');
    const group = groups.find((one) => one.raw('uid') === fields.raw('groupUid'))?.string('identifier', '') ?? '';
    const solidity = rule.ofValue({ layer: layer.string('identifier'), group, name, value }, alone);
    const color = readColor(fields, 'color')?.rgb ?? 0;
    return {
      ...BLANK_TILE,
      id: value - 1,
      class: name,
      properties: { value, ...solidity, color, ...(group && { group }) },
    };
  });
  return Object.fromEntries(tiles.map((tile) => [tile.id, tile]));
}

/** A tile's tags are properties that are true, and its custom data is the property `data`. */
function markedTiles(tileset: Fields, rule: SolidRule): Record<number, Tile> {
  const tags = new Map<number, string[]>();
  for (const tag of listOf(tileset, 'enumTags', 'tag')) {
    const name = tag.string('enumValueId');
    rule.ofTags([name]);
    for (const id of tag.list('tileIds').map(toNumber)) {
      if (!Number.isInteger(id) || id < 0) throw tag.wrong('tileIds', "a list of tiles' numbers");
      tags.set(id, [...(tags.get(id) ?? []), name]);
    }
  }
  const data = new Map(
    listOf(tileset, 'customData', 'note').map((one) => [one.integer('tileId'), one.string('data', '')]),
  );
  const tiles = [...new Set([...tags.keys(), ...data.keys()])].map((id): Tile => {
    const own = tags.get(id) ?? [];
    const flags = Object.fromEntries(own.filter((tag) => !/^(solid|oneWay)$/i.test(tag)).map((tag) => [tag, true]));
    const properties = { ...rule.ofTags(own), ...flags, ...(data.has(id) && { data: data.get(id) }) };
    return { ...BLANK_TILE, id, class: own[0] ?? '', properties };
  });
  return Object.fromEntries(tiles.map((tile) => [tile.id, tile]));
}

/** A solid tile blocks as the map's cell unless it has a shape. */
function shaped(tiles: Tileset['tiles'], size: number, gridSize: number): Tileset['tiles'] {
  if (size === gridSize) return tiles;
  const shapes = [{ ...BLANK_OBJECT, width: size, height: size }];
  return Object.fromEntries(
    Object.entries(tiles).map(([id, tile]) => [id, tile?.properties.solid ? { ...tile, shapes } : tile]),
  );
}

/**
 * A project's tilesets: one for each IntGrid layer, then its own, then one of the pictures of entities and backgrounds.
 * A tile has the same gid in every level.
 */
export class LdtkTilesets {
  /** The side of the map's cells. */
  readonly gridSize: number;
  /** By the uid of an IntGrid layer's definition, or of a tileset. */
  readonly #byUid = new Map<unknown, Tileset>();
  readonly #images = new Map<unknown, { readonly path: string; readonly width: number; readonly height: number }>();
  readonly #pictures = new Map<string, Tile>();
  readonly #files: Files;
  readonly #url: string;
  #nextGid = 1;

  constructor(project: Fields, files: Files, url: string, options: LdtkMapOptions) {
    [this.#files, this.#url] = [files, url];
    const defs = project.child('defs');
    const rule = new SolidRule(options);
    const layers = listOf(defs, 'layers', 'layer').filter((layer) => layer.string('__type') !== 'Entities');
    const grids = layers.filter((layer) => layer.string('__type') === 'IntGrid');
    const values = grids.map((layer) => valueTiles(layer, rule, grids.length === 1));
    const solid = grids.find((_, index) => Object.values(values[index]).some((tile) => tile.properties.solid));
    const sizeOf = (owner: Fields, key: string): number => owner.integer(key, 16, 1, LARGEST_GRID);
    const main = solid ?? layers.at(0);
    this.gridSize = options.gridSize ?? (main ? sizeOf(main, 'gridSize') : sizeOf(project, 'defaultGridSize'));
    grids.forEach((layer, index) => {
      const count = Object.values(values[index]).reduce((most, { id }) => Math.max(most, id + 1), 0);
      this.#add(layer, sizeOf(layer, 'gridSize'), { class: 'IntGrid', tiles: values[index], tileCount: count });
    });
    for (const tileset of listOf(defs, 'tilesets', 'tileset')) {
      const size = sizeOf(tileset, 'tileGridSize');
      const [margin, spacing] = [tileset.integer('padding', 0), tileset.integer('spacing', 0)];
      const [width, height] = [tileset.integer('pxWid', 0), tileset.integer('pxHei', 0)];
      const fitting = (length: number): number => Math.max(0, Math.ceil((length - 2 * margin) / (size + spacing)));
      const columns = tileset.integer('__cWid', fitting(width));
      const tileCount = columns * tileset.integer('__cHei', fitting(height));
      this.#add(tileset, size, { margin, spacing, columns, tileCount, tiles: markedTiles(tileset, rule) });
      this.#images.set(tileset.integer('uid'), { path: tileset.string('relPath', ''), width, height });
    }
    rule.checkNames();
  }

  get all(): Tileset[] {
    const tiles = Object.fromEntries([...this.#pictures.values()].map((tile) => [tile.id, tile]));
    const pictures = {
      url: this.#url,
      name: 'Pictures',
      firstGid: this.#nextGid,
      tileCount: this.#pictures.size,
      tiles,
    };
    return [...this.#byUid.values(), ...(pictures.tileCount > 0 ? [{ ...BLANK_TILESET, ...pictures }] : [])];
  }

  find(uid: unknown): Tileset | undefined {
    return this.#byUid.get(uid);
  }

  /** Its image is fetched only if this is called. LDtk's own icons, and a tileset whose image was never chosen, have none. */
  async use(uid: unknown): Promise<Tileset | undefined> {
    const [tileset, stated] = [this.#byUid.get(uid), this.#images.get(uid)];
    if (!tileset || !stated?.path || tileset.image) return tileset;
    const { path, ...size } = stated;
    const used = { ...tileset, image: { url: await this.#files.imageOrMissing(path, this.#url), ...size } };
    this.#byUid.set(uid, used);
    return used;
  }

  /** The values of an IntGrid layer. With `colored`, each has a square of its colour as its picture. */
  values(layer: Fields, colored: boolean): Tileset {
    const uid = layer.raw('layerDefUid');
    const tileset = this.#byUid.get(uid);
    if (!tileset || this.#images.has(uid)) throw layer.wrong('layerDefUid', "the uid of an IntGrid layer's definition");
    if (!colored || Object.values(tileset.tiles)[0]?.image) return tileset;
    const size = tileset.tileWidth;
    const tiles = (Object.values(tileset.tiles) as Tile[]).map((tile) => {
      const image = colorImage(tile.properties.color as number, size);
      this.#files.addImage(image.url, this.#url);
      return [tile.id, { ...tile, image, source: { x: 0, y: 0, width: size, height: size } }] as const;
    });
    this.#byUid.set(uid, { ...tileset, tiles: Object.fromEntries(tiles) });
    return tileset;
  }

  /** The gid of a part of an image. */
  picture(image: MapImage, source: Rect): number {
    const key = JSON.stringify([image.url, source]);
    if (!this.#pictures.has(key)) this.#pictures.set(key, { ...BLANK_TILE, id: this.#pictures.size, image, source });
    return this.#nextGid + (this.#pictures.get(key) as Tile).id;
  }

  #add(definition: Fields, size: number, own: Pick<Tileset, 'tiles' | 'tileCount'> & Partial<Tileset>): void {
    const uid = definition.integer('uid');
    if (this.#byUid.has(uid)) throw definition.wrong('uid', "no other definition's");
    this.#byUid.set(uid, {
      ...BLANK_TILESET,
      ...own,
      ...{
        url: this.#url,
        name: definition.string('identifier'),
        firstGid: this.#nextGid,
        tileWidth: size,
        tileHeight: size,
      },
      // A map stands a tile on the bottom of its cell, and LDtk hangs it from the top.
      tileOffset: { x: 0, y: size - this.gridSize },
      tiles: shaped(own.tiles, size, this.gridSize),
    });
    this.#nextGid += Math.max(1, own.tileCount);
    if (this.#nextGid > GID_MASK / 2) throw overLimit('the number of its tiles', Math.floor(GID_MASK / 2));
  }
}
