import type { TileMap } from '../../src/formats/maps/map-types.ts';
import { isSolidTile, solidBoxes } from '../../src/formats/maps/solid-boxes.ts';
import { isBoxy, solidOutlines, type SolidOutline } from '../../src/formats/maps/solid-outlines.ts';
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
  for (const outline of solidOutlines(map, isSolidTile)) {
    const offset = math.vec2.add(origin, outline.offset);
    colliders.push(...partsOf(outline, outline.cell ? math.vec2.add(offset, outline.cell) : offset));
  }
  return colliders;
}
