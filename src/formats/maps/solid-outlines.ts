import { cos, sin } from '../../math/trig.ts';
import { cellBox } from './grid.ts';
import type { MapObject, Placement, Point, Tile, TileMap } from './map-types.ts';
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

/** Layer by layer: the shapes of the solid tiles that are not boxy, and the objects that are `solid` or in a layer that is. */
export function* solidOutlines(map: TileMap, isSolid: SolidRule): Generator<SolidOutline> {
  for (const layer of map.layers) {
    const { offset } = layer;
    for (const object of layer.kind === 'objects' ? layer.objects : []) {
      if (!(flagOf(object, 'solid') ?? flagOf(layer, 'solid'))) continue;
      const source = tileSource(map, object.gid);
      const sized = source ? { ...object, width: source.width, height: source.height } : object;
      yield { ...placed(sized, [placeObject(map, object)], flagOf(layer, 'oneWay') ?? false), offset, object };
    }
    if (layer.kind !== 'tiles') continue;
    const byGid = new Map<number, Omit<SolidOutline, 'offset'>[]>([[0, []]]);
    const shapesOf = (gid: number): Omit<SolidOutline, 'offset'>[] => {
      const tile = tileOf(map, gid);
      const placement = tile && !isBoxy(tile) && isSolid(layer, tile, gid & GID_MASK) && placeTile(map, gid);
      if (!placement) return [];
      const shapes = tile.shapes.filter((shape) => flagOf(shape, 'solid') !== false);
      return shapes.map((shape) => placed(shape, [placeUpright(shape, shape), placement], isOneWay(layer, tile)));
    };
    for (const { x, y, width, gids } of layer.chunks) {
      for (let index = 0; index < gids.length; index++) {
        let shapes = byGid.get(gids[index]);
        if (!shapes) byGid.set(gids[index], (shapes = shapesOf(gids[index])));
        for (const shape of shapes)
          yield { ...shape, offset, cell: cellBox(map, x + (index % width), y + Math.floor(index / width)) };
      }
    }
  }
}
