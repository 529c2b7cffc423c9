import { MapWalls, idOf } from '../../src/features/tile-maps/walls/map-walls.ts';
import { wallPatternsOf, type Wall } from '../../src/features/tile-maps/walls/wall-pattern.ts';
import type { TileMap } from '../../src/formats/maps/map-types.ts';
import { isSolidTile, solidBoxes } from '../../src/formats/maps/solid-boxes.ts';
import { isBoxy, solidObjects, solidOutlines, type SolidOutline } from '../../src/formats/maps/solid-outlines.ts';
import { Transform, math, type Part, type Vec2 } from '../../src/index.ts';
import { MOST_CORNERS, convexCorners } from './check.ts';
import { RigidCollider, RigidPolygon } from './components.ts';

/** In pixels. Anything thinner is a line. */
const THIN = 0.05;

/** Nothing for a shape of no size. One that is not convex becomes its outline. */
function partsOf({ points, open }: SolidOutline, at: Vec2): Part[][] {
  const [origin] = points;
  const local = points.map((point) => math.vec2.subtract(point, origin));
  if (local.every(({ x, y }) => Math.abs(x) + Math.abs(y) < THIN)) return [];
  const hollow = open || points.length > MOST_CORNERS || typeof convexCorners(local, THIN) === 'string';
  const polygon = RigidPolygon({ points: hollow && !open ? [...local, local[0]] : local, hollow });
  return [[Transform(math.vec2.add(at, origin)), RigidCollider(), polygon]];
}

function wallParts({ x, y, width, height, points }: Wall): Part[] {
  const at = Transform({ x: x + width / 2, y: y + height / 2 });
  return points ? [at, RigidCollider(), RigidPolygon({ points })] : [at, RigidCollider({ width, height })];
}

/**
 * The parts of a static collider for each solid thing in a map: its solid tiles, merged where they are boxes,
 * and its objects that have the property `solid`, or lie in a layer that has. `origin` is where the map is put.
 * If the map's cells change, one entity stands for those of the tiles, and keeps them as the cells are.
 */
export function mapColliders(map: TileMap, origin: Vec2 = { x: 0, y: 0 }): Part[][] {
  const id = idOf(map);
  const colliders: Part[][] =
    id === undefined
      ? solidBoxes(map, (layer, tile) => isSolidTile(layer, tile) && isBoxy(tile)).map((box) =>
          wallParts({ ...box, x: origin.x + box.x, y: origin.y + box.y }),
        )
      : [
          [
            MapWalls({
              map: id,
              x: origin.x,
              y: origin.y,
              shapes: true,
              patterns: wallPatternsOf('a map', true, wallParts),
            }),
          ],
        ];
  const outlines =
    id === undefined ? solidOutlines(map, isSolidTile) : map.layers.flatMap((layer) => [...solidObjects(map, layer)]);
  for (const outline of outlines) {
    const offset = math.vec2.add(origin, outline.offset);
    colliders.push(...partsOf(outline, outline.cell ? math.vec2.add(offset, outline.cell) : offset));
  }
  return colliders;
}
