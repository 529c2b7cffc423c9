import type { Entity } from '../../../src/core/values/entity.ts';
import type { Table } from '../../../src/core/world/table.ts';
import { FlatTree } from '../../../src/spatial/flat-tree.ts';
import { columnOf, type Entities } from './entities.ts';
import { boxReader, depthOf, type Box } from './boxes.ts';
import { unionOf } from './level-extent.ts';

/** A body is in a wall once this share of its smaller side is. */
const DEEP = 0.25;
const LEAST_DEPTH = 0.5;

const tree = new FlatTree({ maxObjects: 16 });

const isSound = ({ left, top, right, bottom }: Box): boolean =>
  Number.isFinite(Math.fround(right - left + bottom - top)) && left <= right && top <= bottom;

/** Those of the bodies that are deep in a solid, static box or circle that should block them, each with that wall. */
export function findInWalls(entities: Entities, bodies: readonly Entity[], places: Table): Map<Entity, Entity> {
  const stuck = new Map<Entity, Entity>();
  const [colliders, polygons, dynamic] = ['Collider', 'PolygonCollider', 'Body'].map((name) => entities.table(name));
  if (!colliders || !dynamic) return stuck;
  const own = bodies.filter((e) => dynamic.has(e) && colliders.has(e) && !polygons?.has(e));
  if (own.length === 0) return stuck;
  const boxOf = boxReader(entities, colliders, places);
  const [solid, still, oneWay, layer, mask] = ['solid', 'static', 'oneWay', 'layer', 'mask'].map((field) =>
    columnOf(colliders, field),
  );
  const [boxes, covered] = [own.map(boxOf), entities.table('UnderOverlay')];
  const reach = unionOf(boxes);
  const walls = entities
    .with(colliders)
    .filter((e) => solid[e] && still[e] && !oneWay[e] && !polygons?.has(e) && !covered?.has(e) && places.has(e))
    .filter((e) => depthOf(boxOf(e), reach) > LEAST_DEPTH && isSound(boxOf(e)));
  if (walls.length === 0) return stuck;
  const wallBoxes = walls.map(boxOf);
  tree.build(new Float32Array(wallBoxes.flatMap((box) => [box.left, box.top, box.right, box.bottom])), walls.length);
  own.forEach((body, at) => {
    const box = boxes[at];
    const deep = Math.max(LEAST_DEPTH, DEEP * Math.min(box.right - box.left, box.bottom - box.top));
    for (const found of tree.search(box.left, box.top, box.right, box.bottom)) {
      const wall = walls[found];
      const blocks = (layer[body] & mask[wall]) !== 0 && (layer[wall] & mask[body]) !== 0;
      if (blocks && depthOf(box, wallBoxes[found]) > deep) stuck.set(body, Math.min(wall, stuck.get(body) ?? wall));
    }
  });
  return stuck;
}
