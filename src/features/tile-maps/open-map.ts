import { quoted, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { TileMap } from '../../formats/maps/map-types.ts';
import { GID_MASK, tileOf, tileSource } from '../../formats/maps/tiles.ts';
import { CellCosts } from './cells/cell-costs.ts';
import type { LayerCells } from './cells/layer-cells.ts';
import { MapCells } from './cells/map-cells.ts';
import type { MapPlace } from './cells/map-keys.ts';
import { TerrainPainter, type CellWriter } from './terrain/terrain-painter.ts';
import { Terrains } from './terrain/terrains.ts';
import type { CellArea } from './cells/tiles-types.ts';

/** A map's cells with all that a game names in it: layers, tiles and terrains. Each is looked up once. */
export class OpenMap extends MapCells {
  readonly title: string;
  readonly area: CellArea;
  readonly place: () => MapPlace;
  readonly #named = new Map<string, LayerCells>();
  readonly #writers = new Map<string, CellWriter>();
  readonly #knownGids = new Set([0]);
  #classes: Map<string, number> | undefined;
  #terrains: Terrains | undefined;
  #costs: CellCosts | undefined;

  constructor(title: string, map: TileMap, place: () => MapPlace) {
    super(map);
    const { x: column, y: row, width: columns, height: rows } = map.extent;
    this.title = title;
    this.area = Object.freeze({ column, row, columns, rows });
    this.place = place;
  }

  layer(name: string): LayerCells {
    return this.#named.get(name) ?? this.#findLayer(name);
  }

  /** Writing a cell also takes away the tiles that LDtk has stacked on it. */
  writer(name: string): CellWriter {
    const known = this.#writers.get(name);
    if (known) return known;
    const own = this.layer(name);
    if (own.layer.cellSize !== undefined) {
      throw new GameError(
        `The layer "${name}" of ${this.title} has another grid size than the map, so it cannot be changed.\n` +
          "Give it the grid size of the level's other layers in LDtk.",
      );
    }
    const stacked = this.layers.filter(
      ({ layer }) => layer.groups.at(-1) === own.layer.name && layer.name.startsWith(`${own.layer.name}/`),
    );
    const set = (column: number, row: number, gid: number): void => {
      if (own.get(column, row) !== gid) for (const above of stacked) above.set(column, row, 0);
      own.set(column, row, gid);
    };
    const writer = stacked.length > 0 ? { get: own.get.bind(own), set } : own;
    this.#writers.set(name, writer);
    return writer;
  }

  /** A gid may carry Tiled's flip bits. */
  checkGid(call: string, gid: number): number {
    if (this.#knownGids.has(gid)) return gid >>> 0;
    const whole = Number.isInteger(gid) && gid > -0x8000_0000 && gid <= 0xffff_ffff && (gid & GID_MASK) !== 0;
    if (whole && (tileSource(this.map, gid) ?? tileOf(this.map, gid))) {
      this.#knownGids.add(gid);
      return gid >>> 0;
    }
    const ranges = this.map.tilesets.map(
      ({ name, firstGid, tileCount }) => `${firstGid} to ${firstGid + tileCount - 1} ("${name}")`,
    );
    const fix =
      typeof gid === 'string'
        ? 'For a class use gidOf(name), and for a terrain paint().'
        : `Use ${['0 for an empty cell', ...ranges].join(', or ')}.`;
    throw new GameError(`${call} was given ${shown(gid)}, which is the gid of no tile of ${this.title}.\n${fix}`);
  }

  gidOf(tileClass: string): number {
    const classes = (this.#classes ??= classesOf(this.map));
    const gid = classes.get(tileClass);
    if (gid !== undefined) return gid;
    throw new GameError(
      `${this.title} has no tile of the class ${shown(tileClass)}.\n${suggest(String(tileClass), classes.keys())}`,
    );
  }

  terrains(): Terrains {
    return (this.#terrains ??= new Terrains(this.title, this.map));
  }

  painter(layer: CellWriter): TerrainPainter {
    return new TerrainPainter(this, this.terrains(), layer);
  }

  /** The same object while the same tiles are solid. */
  costs(): CellCosts {
    const { solid } = this.place();
    if (this.#costs?.solid !== solid) this.#costs = new CellCosts(this, solid);
    return this.#costs;
  }

  #findLayer(name: string): LayerCells {
    const byLabel = this.layers.filter(({ label }) => label === name);
    const found = byLabel.length > 0 ? byLabel : this.layers.filter(({ layer }) => layer.name === name);
    if (found.length === 1) return (this.#named.set(name, found[0]), found[0]);
    if (found.length > 1) {
      const labels = quoted(found.map(({ label }) => label));
      throw new GameError(`${this.title} has several layers named "${name}".\nUse one of: ${labels}.`);
    }
    const names = new Set(this.layers.map(({ layer }) => layer.name));
    throw new GameError(`${this.title} has no layer of tiles named ${shown(name)}.\n${suggest(String(name), names)}`);
  }
}

function classesOf({ tilesets }: TileMap): Map<string, number> {
  const classes = new Map<string, number>();
  for (const { firstGid, tiles } of tilesets) {
    for (const tile of Object.values(tiles))
      if (tile?.class && !classes.has(tile.class)) classes.set(tile.class, firstGid + tile.id);
  }
  return classes;
}
