import { cellBox } from '../../src/formats/maps/grid.ts';
import type { MapObject, Placement, Point, Tile, TileMap } from '../../src/formats/maps/map-types.ts';
import { apply, outlineOf, placeObject, placeTile, placeUpright } from '../../src/formats/maps/placement.ts';
import { flagOf, isSolidTile, solidBoxes } from '../../src/formats/maps/solid-boxes.ts';
import { tileOf, tileSource } from '../../src/formats/maps/tiles.ts';
import { Transform, math, type Part, type Vec2 } from '../../src/index.ts';
import { MOST_CORNERS, convexCorners } from './check.ts';
import { RigidCollider, RigidPolygon } from './components.ts';

const ROUND_CORNERS = 24;
/** In pixels. Anything thinner is a line. */
const THIN = 0.05;

const isUprightBox = ({ shape, rotation }: MapObject): boolean => shape === 'rectangle' && rotation % 90 === 0;
const isBoxy = (tile: Tile | undefined): boolean => tile?.shapes.every(isUprightBox) ?? true;

/** In the object's own coordinates. */
function cornersOf(object: MapObject): readonly Point[] {
  const { shape, width, height } = object;
  if (shape !== 'ellipse' && shape !== 'capsule') return outlineOf(object);
  const short = Math.min(width, height) / 2;
  const [across, down] = shape === 'ellipse' ? [width / 2, height / 2] : [short, short];
  return Array.from({ length: ROUND_CORNERS }, (_, corner) => {
    const { x, y } = math.vec2.rotate({ x: 1, y: 0 }, ((corner + 0.5) * 2 * Math.PI) / ROUND_CORNERS);
    return { x: (x > 0 ? width - across : across) + x * across, y: (y > 0 ? height - down : down) + y * down };
  });
}

/** Nothing for a shape of no size. One that is not convex becomes its outline. */
function partsOf(object: MapObject, placements: readonly Placement[], at: Vec2): Part[][] {
  const points = cornersOf(object).map((point) =>
    placements.reduce((placed, placement) => apply(placement, placed), point),
  );
  const [origin] = points;
  const local = points.map((point) => math.vec2.subtract(point, origin));
  if (local.every(({ x, y }) => Math.abs(x) + Math.abs(y) < THIN)) return [];
  const open = object.shape === 'polyline';
  const hollow = open || points.length > MOST_CORNERS || typeof convexCorners(local, THIN) === 'string';
  const polygon = RigidPolygon({ points: hollow && !open ? [...local, local[0]] : local, hollow });
  return [[Transform(math.vec2.add(at, origin)), RigidCollider(), polygon]];
}

/**
 * The parts of a static collider for each solid thing in a Tiled map: its solid tiles, merged where they are boxes,
 * and its objects that have the property `solid`, or lie in a layer that has. `origin` is where the map is put.
 */
export function mapColliders(map: TileMap, origin: Vec2 = { x: 0, y: 0 }): Part[][] {
  const colliders = solidBoxes(map, (layer, tile) => isSolidTile(layer, tile) && isBoxy(tile)).map(
    ({ x, y, width, height }) => [
      Transform({ x: origin.x + x + width / 2, y: origin.y + y + height / 2 }),
      RigidCollider({ width, height }),
    ],
  );
  for (const layer of map.layers) {
    const offset = math.vec2.add(origin, layer.offset);
    for (const object of layer.kind === 'objects' ? layer.objects : []) {
      if (!(flagOf(object, 'solid') ?? flagOf(layer, 'solid'))) continue;
      const source = tileSource(map, object.gid);
      colliders.push(
        ...partsOf(
          source ? { ...object, width: source.width, height: source.height } : object,
          [placeObject(map, object)],
          offset,
        ),
      );
    }
    if (layer.kind !== 'tiles') continue;
    for (const { x, y, width, gids } of layer.chunks) {
      gids.forEach((gid, index) => {
        const tile = gid === 0 ? undefined : tileOf(map, gid);
        const placement = tile && !isBoxy(tile) && isSolidTile(layer, tile) && placeTile(map, gid);
        if (!placement) return;
        const cell = math.vec2.add(offset, cellBox(map, x + (index % width), y + Math.floor(index / width)));
        const shapes = tile.shapes.filter((shape) => flagOf(shape, 'solid') !== false);
        colliders.push(...shapes.flatMap((shape) => partsOf(shape, [placeUpright(shape, shape), placement], cell)));
      });
    }
  }
  return colliders;
}
