import type { Entity } from '../../../src/core/values/entity.ts';
import type { DataRows } from '../../../src/core/values/patches.ts';
import type { Table } from '../../../src/core/world/table.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import { columnOf, type Entities } from './entities.ts';

/** An upright box whose corners are rounded by `radius`, which is within its edges. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
  radius: number;
}

/** How far two boxes are inside each other. */
export function depthOf(a: Box, b: Box): number {
  const radius = a.radius + b.radius;
  const gapX = Math.max(a.left - b.right, b.left - a.right) + radius;
  const gapY = Math.max(a.top - b.bottom, b.top - a.bottom) + radius;
  return radius - (gapX > 0 && gapY > 0 ? Math.sqrt(gapX * gapX + gapY * gapY) : Math.max(gapX, gapY));
}

export const boxAround = (x: number, y: number, halfWidth: number, halfHeight: number, radius = 0): Box => ({
  left: x - halfWidth,
  top: y - halfHeight,
  right: x + halfWidth,
  bottom: y + halfHeight,
  radius,
});

function pointsOf(polygons: Table | undefined, entity: Entity): readonly Vec2[] | undefined {
  const points = polygons?.has(entity) && polygons.storage<Tree<DataRows>>('points').now.value.get(entity);
  return Array.isArray(points) && points.length > 0 ? (points as Vec2[]) : undefined;
}

/** Gives the box of each entity in a table of colliders, the engine's or Rapier's, until the next tick. */
export function boxReader(entities: Entities, colliders: Table, places: Table): (entity: Entity) => Box {
  const rigid = colliders.name === 'RigidCollider';
  const polygons = entities.table(rigid ? 'RigidPolygon' : 'PolygonCollider');
  const [x, y, rotation] = ['x', 'y', 'rotation'].map((field) => columnOf(places, field));
  const [width, height, radius, offsetX, offsetY] = ['width', 'height', 'radius', 'offsetX', 'offsetY'].map((field) =>
    columnOf(colliders, field),
  );
  return (e) => {
    const points = pointsOf(polygons, e);
    const round = radius[e] > 0;
    let halfWidth = round && !rigid ? radius[e] : Math.max(radius[e], width[e] / 2);
    let halfHeight = round && !rigid ? radius[e] : Math.max(radius[e], height[e] / 2);
    if (points) {
      halfWidth = points.reduce((most, point) => Math.max(most, Math.abs(point.x)), 0);
      halfHeight = points.reduce((most, point) => Math.max(most, Math.abs(point.y)), 0);
    }
    if (!rigid || rotation[e] === 0)
      return boxAround(x[e] + offsetX[e], y[e] + offsetY[e], halfWidth, halfHeight, round && !points ? radius[e] : 0);
    const [cos, sin] = [Math.cos(rotation[e]), Math.sin(rotation[e])];
    return boxAround(
      x[e] + offsetX[e] * cos - offsetY[e] * sin,
      y[e] + offsetX[e] * sin + offsetY[e] * cos,
      Math.abs(halfWidth * cos) + Math.abs(halfHeight * sin),
      Math.abs(halfWidth * sin) + Math.abs(halfHeight * cos),
    );
  };
}
