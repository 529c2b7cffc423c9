import { overLimit } from '../reading/file-error.ts';
import { LIMITS } from '../reading/limits.ts';
import { cellBox } from './grid.ts';
import type { Properties, Rect, Tile, TileLayer, TileMap } from './map-types.ts';
import { placeTile, shapeBounds } from './placement.ts';
import { GID_MASK, tileOf } from './tiles.ts';

/** In the map's pixels, by its top left corner. */
export interface SolidBox extends Rect {
  readonly oneWay: boolean;
}

/** `tile` is undefined for a tile with no class, properties, animation or shapes. `gid` has no flip bits. */
export type SolidRule = (layer: TileLayer, tile: Tile | undefined, gid: number) => boolean;

export type Box = { -readonly [Key in keyof SolidBox]: SolidBox[Key] };

/** Edges this close are one edge: sums of fractional offsets round differently from cell to cell. */
const TOUCHING = 1e-6;

/** A boolean property, whatever the case of its name. One typed as the text "true" or "false" counts too. */
export function flagOf(owner: { readonly properties: Properties } | undefined, name: string): boolean | undefined {
  for (const [key, value] of Object.entries(owner?.properties ?? {})) {
    if (key.toLowerCase() !== name.toLowerCase()) continue;
    if (value === true || value === 'true') return true;
    if (value === false || value === 'false') return false;
  }
  return undefined;
}

/** Solid if the tile or its layer is `solid` or `oneWay`, or the tile has shapes; never if either has `solid` off. */
export function isSolidTile(layer: TileLayer, tile: Tile | undefined): boolean {
  const solid = [flagOf(layer, 'solid'), flagOf(tile, 'solid')];
  if (solid.includes(false)) return false;
  return solid.includes(true) || isOneWay(layer, tile) || (tile !== undefined && tile.shapes.length > 0);
}

export function isOneWay(layer: TileLayer, tile: Tile | undefined): boolean {
  return flagOf(tile, 'oneWay') ?? flagOf(layer, 'oneWay') ?? false;
}

/** From the top left of the cell. */
export function boxesOfTile(map: TileMap, layer: TileLayer, gid: number, isSolid: SolidRule): SolidBox[] {
  const tile = tileOf(map, gid);
  if (!isSolid(layer, tile, gid & GID_MASK)) return [];
  const oneWay = isOneWay(layer, tile);
  const placement = placeTile(map, gid);
  if (!placement || !tile?.shapes.length) return [{ ...cellBox(map, 0, 0), x: 0, y: 0, oneWay }];
  return tile.shapes.flatMap((shape) => {
    const { x, y, width, height } = shapeBounds(placement, shape);
    if (flagOf(shape, 'solid') === false || (width === 0 && height === 0)) return [];
    // A line has no thickness of its own.
    return [{ x, y, width: width || 1, height: height || 1, oneWay: flagOf(shape, 'oneWay') ?? oneWay }];
  });
}

/** Grows `box` to the right to take in `next`, if together they are a rectangle. */
function joinRight(box: Box, next: Box): boolean {
  if (box.oneWay !== next.oneWay || box.y !== next.y || box.height !== next.height) return false;
  if (next.x < box.x || next.x > box.x + box.width + TOUCHING) return false;
  box.width = Math.max(box.width, next.x + next.width - box.x);
  return true;
}

/** One-way boxes never join downwards: the top of each is a surface to land on. */
function joinDown(box: Box, next: Box): boolean {
  if (box.oneWay || next.oneWay || box.x !== next.x || box.width !== next.width) return false;
  if (next.y > box.y + box.height + TOUCHING) return false;
  box.height = Math.max(box.height, next.y + next.height - box.y);
  return true;
}

function joined(sorted: Box[], join: (box: Box, next: Box) => boolean): Box[] {
  const boxes: Box[] = [];
  for (const box of sorted) if (boxes.length === 0 || !join(boxes[boxes.length - 1], box)) boxes.push(box);
  return boxes;
}

/** The solid tiles of all tile layers, hidden ones too, merged into few boxes: by ascending y, then x. */
export function solidBoxes(map: TileMap, isSolid: SolidRule = isSolidTile): SolidBox[] {
  const pieces: Box[] = [];
  for (const layer of map.layers) {
    if (layer.kind !== 'tiles') continue;
    const byGid = new Map<number, SolidBox[]>();
    for (const { x, y, width, gids } of layer.chunks) {
      for (let i = 0; i < gids.length; i++) {
        if ((gids[i] & GID_MASK) === 0) continue;
        let boxes = byGid.get(gids[i]);
        if (!boxes) byGid.set(gids[i], (boxes = boxesOfTile(map, layer, gids[i], isSolid)));
        if (boxes.length === 0) continue;
        const cell = cellBox(map, x + (i % width), y + Math.floor(i / width));
        for (const box of boxes) {
          const piece = {
            x: cell.x + layer.offset.x + box.x,
            y: cell.y + layer.offset.y + box.y,
            width: box.width,
            height: box.height,
            oneWay: box.oneWay,
          };
          if (pieces.length === 0 || !joinRight(pieces[pieces.length - 1], piece)) pieces.push(piece);
          if (pieces.length > LIMITS.solidRuns)
            throw overLimit('its number of separate runs of solid tiles', LIMITS.solidRuns);
        }
      }
    }
  }
  return mergeBoxes(pieces);
}

/** Joins boxes, which it changes, into few: by ascending y, then x. */
export function mergeBoxes(pieces: Box[]): SolidBox[] {
  // Rows come first, so that a floor is one box with no seam to catch on.
  pieces.sort((a, b) => +a.oneWay - +b.oneWay || a.y - b.y || a.height - b.height || a.x - b.x);
  const rows = joined(pieces, joinRight);
  rows.sort((a, b) => +a.oneWay - +b.oneWay || a.x - b.x || a.width - b.width || a.y - b.y);
  return joined(rows, joinDown).sort((a, b) => a.y - b.y || a.x - b.x);
}
