import type { Entity } from '../../../src/core/values/entity.ts';
import { mapBounds } from '../../../src/formats/maps/grid.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import { columnOf, type Entities } from './entities.ts';
import { boxAround, boxReader, type Box } from './boxes.ts';

type Edge = 'left' | 'top' | 'right' | 'bottom';

export const EDGES = ['left', 'top', 'right', 'bottom'] as const;
const EVERYWHERE = boxAround(0, 0, Infinity, Infinity);

const rectBox = (x: number, y: number, width: number, height: number): Box =>
  boxAround(x + width / 2, y + height / 2, width / 2, height / 2);

export function unionOf(boxes: readonly Box[]): Box {
  const union = boxAround(0, 0, -Infinity, -Infinity);
  for (const { left, top, right, bottom } of boxes) {
    union.left = Math.min(union.left, left);
    union.top = Math.min(union.top, top);
    union.right = Math.max(union.right, right);
    union.bottom = Math.max(union.bottom, bottom);
  }
  return union;
}

/** The edges that gravity pulls towards. */
export function edgesBelow({ x, y }: Vec2): Edge[] {
  return EDGES.filter((_, at) => [-x, -y, x, y][at] > 0);
}

function mapBoxes(entities: Entities): Box[] {
  const [maps, places] = [entities.table('TileMap'), entities.table('Transform')];
  if (!maps || !places) return [];
  return entities.with(maps).flatMap((entity) => {
    const content = entities.world.content(columnOf(maps, 'map')[entity]);
    if (!content || !('map' in content) || entities.table('OnScreen')?.has(entity)) return [];
    const { x, y, width, height } = mapBounds(content.map);
    return width > 0
      ? rectBox(x + columnOf(places, 'x')[entity], y + columnOf(places, 'y')[entity], width, height)
      : [];
  });
}

/** What the cameras can come to show. Without any, that is the view. */
function cameraBox(entities: Entities): Box {
  const [cameras, { width, height }] = [entities.table('Camera'), entities.game.view];
  if (!cameras || entities.with(cameras).length === 0) return rectBox(0, 0, width, height);
  const [x, y, across, down] = ['X', 'Y', 'Width', 'Height'].map((name) => columnOf(cameras, `bounds${name}`));
  const boundsOf = (e: Entity): Box => ({
    ...EVERYWHERE,
    ...(across[e] > 0 && { left: x[e], right: x[e] + across[e] }),
    ...(down[e] > 0 && { top: y[e], bottom: y[e] + down[e] }),
  });
  return unionOf(entities.with(cameras).map(boundsOf));
}

/** The level as its maps and cameras give it. An edge that nothing limits is infinite. */
export function drawnExtent(entities: Entities): Box {
  const [maps, cameras] = [mapBoxes(entities), cameraBox(entities)];
  if (maps.length === 0) return cameras;
  const extent = unionOf([...maps, cameras]);
  for (const edge of EDGES) if (!Number.isFinite(extent[edge])) extent[edge] = unionOf(maps)[edge];
  return extent;
}

/** All that is solid and is none of the bodies: walls, slopes and platforms. */
function groundBoxes(entities: Entities, isBody: (entity: Entity) => boolean): Box[] {
  const places = entities.table('Transform');
  return ['Collider', 'RigidCollider'].flatMap((name) => {
    const colliders = entities.table(name);
    if (!colliders || !places) return [];
    const [flag, wanted] = name === 'Collider' ? [columnOf(colliders, 'solid'), 1] : [columnOf(colliders, 'sensor'), 0];
    const isGround = (e: Entity): boolean => flag[e] === wanted && !isBody(e) && !entities.table('ChildOf')?.has(e);
    return entities
      .with(colliders)
      .filter(isGround)
      .map(boxReader(entities, colliders, places));
  });
}

/** Whether walls run all the way round, in the outer quarters of the box that holds them. */
function isRoom(ground: readonly Box[], all: Box): boolean {
  return EDGES.every((edge, at) => {
    const [opposite, from, to] = [EDGES[(at + 2) % 4], EDGES[1 - (at % 2)], EDGES[3 - (at % 2)]];
    const rim = Math.abs(all[opposite] - all[edge]) / 4;
    const along = ground.filter((box) => Math.abs(box[opposite] - all[edge]) <= rim).sort((a, b) => a[from] - b[from]);
    const corner = (all[to] - all[from]) / 4;
    let reach = all[from] + corner;
    for (const box of along) if (box[from] <= reach + 1) reach = Math.max(reach, box[to]);
    return along.length > 0 && reach >= all[to] - corner;
  });
}

/** The same, with the ground that lies beyond. Where a camera is free, the level ends at a room's walls, or under its lowest floor. */
export function wholeExtent(entities: Entities, drawn: Box, gravity: Vec2, isBody: (entity: Entity) => boolean): Box {
  const ground = groundBoxes(entities, isBody);
  if (ground.length === 0) return drawn;
  const all = unionOf(ground);
  const extent = unionOf([drawn, all]);
  const open = EDGES.filter((edge) => !Number.isFinite(drawn[edge]));
  const closed = open.length > 0 && isRoom(ground, all) ? EDGES : edgesBelow(gravity);
  for (const edge of open) if (closed.includes(edge)) extent[edge] = all[edge];
  return extent;
}
