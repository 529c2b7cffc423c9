import type { MapContent } from '../../../core/assets/content.ts';
import { GameError } from '../../../errors/errors.ts';
import type { MapObject, Point } from '../../../formats/maps/map-types.ts';
import { objectBounds } from '../../../formats/maps/placement.ts';
import { isSolidTile, solidBoxes, type SolidRule } from '../../../formats/maps/solid-boxes.ts';
import { isBoxy, solidObjects, solidOutlines } from '../../../formats/maps/solid-outlines.ts';
import { convexPieces, type Piece } from './convex-pieces.ts';
import type { Wall } from './wall-pattern.ts';

const MAX_POLYGONS = 100_000;

export interface WallChoice {
  readonly solid?: SolidRule;
  readonly shapes?: boolean;
  /** Whether to list the walls of an object, or without one those of the tiles. */
  wanted(object: MapObject | undefined): boolean;
}

/** The walls of a map as its file has it, in the map's pixels. Recordings rest on their order. */
export function* listWalls(
  title: string,
  { map, solids }: MapContent,
  { solid, shapes, wanted }: WallChoice,
): Generator<Wall> {
  const isSolid = solid ?? isSolidTile;
  const isBox = shapes ? (((layer, tile, gid) => isBoxy(tile) && isSolid(layer, tile, gid)) as SolidRule) : solid;
  const tiles = wanted(undefined);
  if (tiles) yield* isBox ? solidBoxes(map, isBox) : solids;
  const outlines =
    shapes && tiles ? solidOutlines(map, isSolid) : map.layers.flatMap((layer) => [...solidObjects(map, layer)]);
  const known = new Map<readonly Point[], Piece[]>();
  let polygons = 0;
  for (const outline of outlines) {
    const { points, offset, cell = { x: 0, y: 0 }, oneWay, object } = outline;
    if (object && !wanted(object)) continue;
    const [left, top] = [offset.x + cell.x, offset.y + cell.y];
    if (!shapes) {
      const { x, y, width, height } = objectBounds(map, object as MapObject);
      // A line has no thickness of its own, and a point blocks nothing.
      if (width + height > 0) yield { x: x + left, y: y + top, width: width || 1, height: height || 1, oneWay };
      continue;
    }
    if (!known.has(points)) known.set(points, convexPieces(outline));
    for (const { bounds, points: corners } of known.get(points) as Piece[]) {
      if (++polygons > MAX_POLYGONS) {
        throw new GameError(
          `${title} has shapes for more than ${MAX_POLYGONS} polygons.\nGive its inner tiles a rectangle, or no shape, so that they merge.`,
        );
      }
      yield { ...bounds, x: bounds.x + left, y: bounds.y + top, oneWay, points: corners };
    }
  }
}
