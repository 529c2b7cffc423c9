import { titleOf, type Asset } from '../../core/assets/asset.ts';
import type { Patch } from '../../core/values/patches.ts';
import { keys, type Side } from '../../core/world/keys.ts';
import type { Lookup } from '../../core/world/lookup.ts';
import { GameError } from '../../errors/errors.ts';
import type { Flips, Properties, TileMap } from '../../formats/maps/map-types.ts';
import { FLIP_D, FLIP_H, FLIP_V, GID_MASK, tileOf } from '../../formats/maps/tiles.ts';
import type { Vec2 } from '../../math/types.ts';
import { cellToWorld, worldToCell } from './cell-points.ts';
import type { ChunkTexts } from './cells/chunk-text.ts';
import { mapKeys, type MapPlace } from './cells/map-keys.ts';
import { checkArea, checkCell, checkGridCell, checkPoint } from './check-cells.ts';
import { OpenMap } from './open-map.ts';
import type { CellArea, GridCell, WritableTiles } from './cells/tiles-types.ts';

const NO_PROPERTIES: Properties = Object.freeze({});

function flipBits(flips: Partial<Flips> | undefined): number {
  return flips ? (flips.flipH ? FLIP_H : 0) | (flips.flipV ? FLIP_V : 0) | (flips.flipD ? FLIP_D : 0) : 0;
}

/** What an updater or a setup gets for `tiles(map)`. It checks each call, and hands it to the map's cells. */
export class TilesView implements WritableTiles {
  readonly #asset: Asset;
  readonly #lookup: Lookup;
  readonly #writable: boolean;
  readonly #keys: { readonly cells: string; readonly content: string; readonly place: string };
  #open: OpenMap | undefined;

  constructor(asset: Asset, lookup: Lookup, side: Side, writable: boolean) {
    this.#asset = asset;
    this.#lookup = lookup;
    this.#writable = writable;
    const place = keys.on('past', mapKeys.place(asset));
    this.#keys = { cells: keys.on(side, mapKeys.cells(asset)), content: mapKeys.content(asset), place };
  }

  /** Call as a run starts. */
  renew(): this {
    const map = this.#lookup.findValue<TileMap | null>(this.#keys.content);
    const place = (): MapPlace => this.#lookup.findValue(this.#keys.place) as MapPlace;
    if (map !== this.#open?.map) this.#open = map ? new OpenMap(titleOf(this.#asset), map, place) : undefined;
    this.#open?.follow(this.#lookup.findValue(this.#keys.cells) as ChunkTexts);
    return this;
  }

  takeChanges(): Patch[] {
    return this.#open?.takeChanges() ?? [];
  }

  get open(): OpenMap {
    if (this.#open) return this.#open;
    throw new GameError(
      `${titleOf(this.#asset)} is not among the \`assets\` of the current scene, so it has no tiles.\n` +
        'List it there, or list this updater in the `updaters` of the scenes that have it.',
    );
  }

  get area(): CellArea {
    return this.open.area;
  }

  contains(column: number, row: number): boolean {
    checkCell('contains()', column, row);
    return this.open.holds(column, row);
  }

  get(layer: string, column: number, row: number): number {
    return this.#read('get()', layer, column, row) & GID_MASK;
  }

  flips(layer: string, column: number, row: number): Flips {
    const gid = this.#read('flips()', layer, column, row);
    return { flipH: (gid & FLIP_H) !== 0, flipV: (gid & FLIP_V) !== 0, flipD: (gid & FLIP_D) !== 0 };
  }

  properties(gid: number): Properties {
    return tileOf(this.open.map, this.open.checkGid('properties()', gid))?.properties ?? NO_PROPERTIES;
  }

  classOf(gid: number): string {
    return tileOf(this.open.map, this.open.checkGid('classOf()', gid))?.class ?? '';
  }

  gidOf(tileClass: string): number {
    return this.open.gidOf(tileClass);
  }

  isSolid(column: number, row: number): boolean {
    checkCell('isSolid()', column, row);
    return this.open.holds(column, row) && this.open.costs().at(column, row) === Infinity;
  }

  terrain(layer: string, column: number, row: number): string | null {
    return this.open.terrains().nameOf(this.#read('terrain()', layer, column, row));
  }

  worldToCell(point: Vec2, layer?: string): GridCell {
    const { open } = this;
    checkPoint('worldToCell()', point);
    return worldToCell(open.map, open.place(), point, layer === undefined ? undefined : open.layer(layer).layer);
  }

  cellToWorld(cell: GridCell, layer?: string): Vec2 {
    const { open } = this;
    checkGridCell('cellToWorld()', cell);
    return cellToWorld(open.map, open.place(), cell, layer === undefined ? undefined : open.layer(layer).layer);
  }

  set(layer: string, column: number, row: number, gid: number, flips?: Partial<Flips>): void {
    const open = this.#toWrite('set()');
    const target = open.writer(layer);
    const checked = open.checkGid('set()', gid);
    if (this.#reaches('set()', column, row, checked === 0))
      target.set(column, row, checked && (checked | flipBits(flips)) >>> 0);
  }

  fill(layer: string, area: CellArea, gid: Parameters<WritableTiles['fill']>[2]): void {
    const open = this.#toWrite('fill()');
    const target = open.writer(layer);
    const { column: left, row: top, columns, rows } = checkArea('fill()', area, open.area);
    for (let row = top; row < top + rows; row++) {
      for (let column = left; column < left + columns; column++) {
        const given = typeof gid === 'function' ? gid(column, row) : open.checkGid('fill()', gid);
        if (given !== undefined) target.set(column, row, open.checkGid('fill()', given));
      }
    }
  }

  paint(layer: string, column: number, row: number, terrain: string | null): void {
    const open = this.#toWrite('paint()');
    const [target, found] = [open.writer(layer), open.terrains().named(terrain)];
    if (this.#reaches('paint()', column, row, !found)) open.painter(target).paint(column, row, found);
  }

  paintArea(layer: string, area: CellArea, terrain: Parameters<WritableTiles['paintArea']>[2]): void {
    const open = this.#toWrite('paintArea()');
    const terrains = open.terrains();
    open.painter(open.writer(layer)).paintArea(checkArea('paintArea()', area, open.area), (column, row) => {
      if (typeof terrain !== 'function') return terrains.named(terrain);
      const name = terrain(column, row);
      return name === undefined ? name : terrains.named(name);
    });
  }

  #read(call: string, layer: string, column: number, row: number): number {
    const cells = this.open.layer(layer);
    checkCell(call, column, row);
    // A layer with a grid of its own has other cells than the map.
    return this.open.holds(column, row) || cells.layer.cellSize ? cells.get(column, row) : 0;
  }

  #toWrite(call: string): OpenMap {
    if (this.#writable) return this.open;
    throw new GameError(`${call} was called on tiles that are read-only here.\nDeclare write(tiles(map)).`);
  }

  /** A cell outside the map is empty already, so emptying it is no mistake. */
  #reaches(call: string, column: number, row: number, empties: boolean): boolean {
    checkCell(call, column, row);
    const { open } = this;
    if (empties || open.holds(column, row)) return open.holds(column, row);
    const { column: left, row: top, columns, rows } = open.area;
    throw new GameError(
      `${call} was given the cell ${column}, ${row}, but ${open.title} has the columns ${left} to ${left + columns - 1} ` +
        `and the rows ${top} to ${top + rows - 1}.\nAsk contains(column, row) first.`,
    );
  }
}
