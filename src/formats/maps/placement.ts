// Pixels here are those of a layer: add its `offset` to get the map's.
import { cos, sin } from '../../math/trig.ts';
import { cellBox, project } from './grid.ts';
import type { MapGrid, MapObject, ObjectLayer, Placement, Point, Rect, TileMap } from './map-types.ts';
import { FLIP_D, FLIP_H, FLIP_V, TURN_120, tileSource, type TileSource } from './tiles.ts';

const ORIGIN: Point = { x: 0, y: 0 };
const QUARTER_COSINES = [1, 0, -1, 0];

export function apply({ a, b, c, d, tx, ty }: Placement, { x, y }: Point): Point {
  return { x: a * x + c * y + tx, y: b * x + d * y + ty };
}

/** `placement`, then a clockwise turn about `pivot`. Quarter turns are exact. */
function turned(placement: Placement, degrees: number, pivot: Point): Placement {
  if (degrees === 0) return placement;
  const exact = degrees % 90 === 0;
  const along = exact ? QUARTER_COSINES[(degrees / 90) & 3] : cos((degrees * Math.PI) / 180);
  const across = exact ? QUARTER_COSINES[(degrees / 90 - 1) & 3] : sin((degrees * Math.PI) / 180);
  const { a, b, c, d } = placement;
  const x = placement.tx - pivot.x;
  const y = placement.ty - pivot.y;
  return {
    a: along * a - across * b,
    b: across * a + along * b,
    c: along * c - across * d,
    d: across * c + along * d,
    tx: along * x - across * y + pivot.x,
    ty: across * x + along * y + pivot.y,
  };
}

function fit(grid: MapGrid, source: TileSource, box: Rect, flips: number): Placement {
  const { fillMode, tileOffset } = source.tileset;
  let scaleX = box.width / source.width;
  let scaleY = box.height / source.height;
  if (fillMode === 'preserve-aspect-fit') scaleX = scaleY = Math.min(scaleX, scaleY);
  const hexagonal = grid.orientation === 'hexagonal';
  const swapped = !hexagonal && (flips & FLIP_D) !== 0;
  // With its sides swapped, a tile still stands on the bottom left corner of its box.
  const slide = swapped ? (box.height - box.width) / 2 : 0;
  const center = {
    x: box.x + box.width / 2 + tileOffset.x * scaleX + slide,
    y: box.y + box.height / 2 + tileOffset.y * scaleY + slide,
  };
  const signX = flips & FLIP_H ? -1 : 1;
  const signY = flips & FLIP_V ? -1 : 1;
  const [a, b, c, d] = swapped ? [0, signY * scaleX, signX * scaleY, 0] : [signX * scaleX, 0, 0, signY * scaleY];
  const tx = center.x - (a * source.width + c * source.height) / 2;
  const ty = center.y - (b * source.width + d * source.height) / 2;
  const degrees = hexagonal ? (flips & FLIP_D ? 60 : 0) + (flips & TURN_120 ? 120 : 0) : 0;
  return turned({ a, b, c, d, tx, ty }, degrees, center);
}

/**
 * Takes the pixels of a tile, from its top left, to pixels from the top left of `cellBox`. It is the same in every
 * cell, and covers the gid's flip bits and the tileset's offset, render size and fill mode.
 */
export function placeTile(map: TileMap, gid: number): Placement | undefined {
  const source = tileSource(map, gid);
  if (!source) return undefined;
  const { width, height } =
    source.tileset.renderSize === 'grid' ? { width: map.tileWidth, height: map.tileHeight } : source;
  return fit(map, source, { x: 0, y: cellBox(map, 0, 0).height - height, width, height }, gid);
}

/** The point that an object's `x` and `y` name, and that it turns about. */
function objectPosition(grid: MapGrid, object: MapObject): Point {
  return project(grid, object);
}

/** Takes an object's own coordinates to pixels: those of its tile, of its `points`, or from its top left. */
export function placeObject(map: TileMap, object: MapObject): Placement {
  const position = objectPosition(map, object);
  const source = tileSource(map, object.gid);
  if (source) {
    const { width, height } = object;
    const anchor = source.tileset.objectAnchor;
    const box = { x: position.x - anchor.x * width, y: position.y - anchor.y * height, width, height };
    const flips = (object.flipH ? FLIP_H : 0) | (object.flipV ? FLIP_V : 0) | (object.flipD ? FLIP_D : 0);
    return turned(fit(map, source, box, flips), object.rotation, position);
  }
  // Text stays upright on an isometric map; shapes lie on its ground.
  if (map.orientation !== 'isometric' || object.shape === 'text') return placeUpright(object, position);
  const run = map.tileWidth / map.tileHeight / 2;
  return turned({ a: run, b: 0.5, c: -run, d: 0.5, tx: position.x, ty: position.y }, object.rotation, position);
}

export function placeUpright(object: MapObject, position: Point): Placement {
  return turned({ a: 1, b: 0, c: 0, d: 1, tx: position.x, ty: position.y }, object.rotation, position);
}

function cornersOf({ width, height }: Pick<Rect, 'width' | 'height'>): Point[] {
  return [ORIGIN, { x: width, y: 0 }, { x: width, y: height }, { x: 0, y: height }];
}

/** In the object's own coordinates. For a round one it is the box around it. */
export function outlineOf(object: MapObject): readonly Point[] {
  return object.points.length > 0 ? object.points : cornersOf(object);
}

function boundsOf(placement: Placement, points: readonly Point[]): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    const { x, y } = apply(placement, point);
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The upright box around an object as it is drawn. Its centre is where an entity for the object belongs. */
export function objectBounds(map: TileMap, object: MapObject): Rect {
  const source = tileSource(map, object.gid);
  return boundsOf(placeObject(map, object), source ? cornersOf(source) : outlineOf(object));
}

/** The upright box around a collision shape of a tile that has been placed. */
export function shapeBounds(tile: Placement, shape: MapObject): Rect {
  const inTile = placeUpright(shape, shape);
  const outline = outlineOf(shape).map((point) => apply(inTile, point));
  return boundsOf(tile, outline);
}

export function objectsInDrawOrder(grid: MapGrid, layer: ObjectLayer): readonly MapObject[] {
  if (layer.drawOrder === 'index') return layer.objects;
  return layer.objects.toSorted((a, b) => project(grid, a).y - project(grid, b).y);
}

/** No tile, however flipped, reaches further than this many pixels beyond the box of its cell. */
export function tileOverhang(map: TileMap): number {
  const cell = cellBox(map, 0, 0);
  let overhang = 0;
  for (const { firstGid, image, tiles } of map.tilesets) {
    for (const id of image ? [0] : Object.keys(tiles).map(Number)) {
      const source = tileSource(map, firstGid + id);
      for (const flips of [0, FLIP_D, TURN_120]) {
        const placement = placeTile(map, (firstGid + id) | flips);
        if (!source || !placement) continue;
        const { x, y, width, height } = boundsOf(placement, cornersOf(source));
        overhang = Math.max(overhang, -x, -y, x + width - cell.width, y + height - cell.height);
      }
    }
  }
  return overhang;
}
