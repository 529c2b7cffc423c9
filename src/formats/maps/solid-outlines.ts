import { cos, sin } from '../../math/trig.ts';
import { cellBox } from './grid.ts';
import type { MapLayer, MapObject, Placement, Point, Tile, TileLayer, TileMap } from './map-types.ts';
import { apply, outlineOf, placeObject, placeTile, placeUpright } from './placement.ts';
import { flagOf, isOneWay, type SolidRule } from './solid-boxes.ts';
import { GID_MASK, tileOf, tileSource } from './tiles.ts';

const ROUND_CORNERS = 24;

/** A solid shape that is no upright box. */
export interface SolidOutline {
  /** In the map's pixels: its layer's offset, and for a tile the top left of its cell. */
  readonly offset: Point;
  readonly cell?: Point;
  /** From there. The cells that hold one tile share them. */
  readonly points: readonly Point[];
  /** It is a line through the points, and encloses nothing. */
  readonly open: boolean;
  readonly oneWay: boolean;
  /** The object that it is, if it is no tile's. */
  readonly object?: MapObject;
}

const isUprightBox = ({ shape, rotation }: MapObject): boolean => shape === 'rectangle' && rotation % 90 === 0;

/** Whether boxes give all of a tile's collision shapes. */
export const isBoxy = (tile: Tile | undefined): boolean => tile?.shapes.every(isUprightBox) ?? true;

/** In the object's own coordinates. */
function cornersOf(object: MapObject): readonly Point[] {
  const { shape, width, height } = object;
  if (shape !== 'ellipse' && shape !== 'capsule') return outlineOf(object);
  const short = Math.min(width, height) / 2;
  const [across, down] = shape === 'ellipse' ? [width / 2, height / 2] : [short, short];
  return Array.from({ length: ROUND_CORNERS }, (_, corner) => {
    const angle = ((corner + 0.5) * 2 * Math.PI) / ROUND_CORNERS;
    const [x, y] = [cos(angle), sin(angle)];
    return { x: (x > 0 ? width - across : across) + x * across, y: (y > 0 ? height - down : down) + y * down };
  });
}

function placed(object: MapObject, placements: readonly Placement[], oneWay: boolean): Omit<SolidOutline, 'offset'> {
  const points = cornersOf(object).map((point) => placements.reduce((at, placement) => apply(placement, at), point));
  return { points, open: object.shape === 'polyline', oneWay: flagOf(object, 'oneWay') ?? oneWay };
}

type Outline = Omit<SolidOutline, 'offset'>;

/** A tile's shapes, from the top left of its cell, if it is solid and not boxy. */
export function outlinesOfTile(map: TileMap, layer: TileLayer, gid: number, isSolid: SolidRule): Outline[] {
  const tile = tileOf(map, gid);
  const placement = tile && !isBoxy(tile) && isSolid(layer, tile, gid & GID_MASK) && placeTile(map, gid);
  if (!placement) return [];
  const shapes = tile.shapes.filter((shape) => flagOf(shape, 'solid') !== false);
  return shapes.map((shape) => placed(shape, [placeUpright(shape, shape), placement], isOneWay(layer, tile)));
}

/** The objects of a layer that are `solid`, or all if the layer is. */
export function* solidObjects(map: TileMap, layer: MapLayer): Generator<SolidOutline> {
  for (const object of layer.kind === 'objects' ? layer.objects : []) {
    if (!(flagOf(object, 'solid') ?? flagOf(layer, 'solid'))) continue;
    const source = tileSource(map, object.gid);
    const sized = source ? { ...object, width: source.width, height: source.height } : object;
    const outline = placed(sized, [placeObject(map, object)], flagOf(layer, 'oneWay') ?? false);
    yield { ...outline, offset: layer.offset, object };
  }
}

/** Layer by layer: the shapes of the solid tiles that are not boxy, and the solid objects. */
export function* solidOutlines(map: TileMap, isSolid: SolidRule): Generator<SolidOutline> {
  for (const layer of map.layers) {
    yield* solidObjects(map, layer);
    if (layer.kind !== 'tiles') continue;
    const { offset } = layer;
    const byGid = new Map<number, Outline[]>([[0, []]]);
    for (const { x, y, width, gids } of layer.chunks) {
      for (let index = 0; index < gids.length; index++) {
        let shapes = byGid.get(gids[index]);
        if (!shapes) byGid.set(gids[index], (shapes = outlinesOfTile(map, layer, gids[index], isSolid)));
        for (const shape of shapes)
          yield { ...shape, offset, cell: cellBox(map, x + (index % width), y + Math.floor(index / width)) };
      }
    }
  }
}
