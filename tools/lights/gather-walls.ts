import {
  Collider,
  ExtraColliders,
  PolygonCollider,
  Teleport,
  Transform,
  type Entity,
  type StepContext,
} from '../../src/index.ts';
import { wayBack, type LitArea } from './lit-area.ts';
import { packWall } from './wall-list.ts';

/** One search for the walls that lights reach. */
export interface Search {
  readonly area: LitArea;
  readonly walls: number[];
}

const formOf = (radius: number, width: number, height: number): number[] =>
  radius > 0 ? [radius] : [width / 2, height / 2];

function halfSizeOf(form: readonly number[], axis: 0 | 1): number {
  let most = form.length === 1 ? form[0] : 0;
  for (let at = axis; at < form.length; at += 2) most = Math.max(most, Math.abs(form[at]));
  return most;
}

/** Adds a collider at an offset from its entity, if a light reaches it. */
function offer(
  context: StepContext,
  { area, walls }: Search,
  entity: Entity,
  { offsetX, offsetY, layer, form }: { offsetX: number; offsetY: number; layer: number; form: number[] },
): void {
  const { read, has, tick } = context;
  const [x, y] = [read(Transform).x[entity] + offsetX, read(Transform).y[entity] + offsetY];
  const isStatic = read(Collider).static[entity] !== 0;
  const jumps = isStatic || (has(entity, Teleport) && read(Teleport).tick[entity] === tick);
  const [backX, backY] = jumps ? [0, 0] : wayBack(context, entity);
  const [across, down] = [halfSizeOf(form, 0) + Math.abs(backX), halfSizeOf(form, 1) + Math.abs(backY)];
  if (!area.has({ left: x - across, top: y - down, right: x + across, bottom: y + down }, layer)) return;
  packWall(walls, { entity, layer, isStatic, x, y, backX, backY, form });
}

// A step has no spatial index, so these loops pass over every collider. Each leaves a far one after a few additions.

export function gatherBoxesAndCircles(context: StepContext, search: Search): void {
  const { entities, read } = context;
  const { left, top, right, bottom } = search.area.bounds;
  const { x, y } = read(Transform);
  const { width, height, radius, offsetX, offsetY, layer, solid, static: isStatic } = read(Collider);
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index];
    if (solid[e] === 0) continue;
    if (isStatic[e] !== 0) {
      const across = width[e] / 2 + radius[e];
      if (x[e] + offsetX[e] + across < left || x[e] + offsetX[e] - across > right) continue;
      const down = height[e] / 2 + radius[e];
      if (y[e] + offsetY[e] + down < top || y[e] + offsetY[e] - down > bottom) continue;
    }
    const form = formOf(radius[e], width[e], height[e]);
    offer(context, search, e, { offsetX: offsetX[e], offsetY: offsetY[e], layer: layer[e], form });
  }
}

export function gatherPolygons(context: StepContext, search: Search): void {
  const { entities, read } = context;
  const { left, top, right, bottom } = search.area.bounds;
  const { x, y } = read(Transform);
  const { offsetX, offsetY, layer, solid, static: isStatic } = read(Collider);
  const { points } = read(PolygonCollider);
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index];
    if (solid[e] === 0) continue;
    const corners = points.get(e);
    let reach = 0;
    for (let at = 0; at < corners.length; at++)
      reach = Math.max(reach, Math.abs(corners[at].x), Math.abs(corners[at].y));
    const across = x[e] + offsetX[e];
    const down = y[e] + offsetY[e];
    const isFar = across + reach < left || across - reach > right || down + reach < top || down - reach > bottom;
    if (corners.length < 3 || (isFar && isStatic[e] !== 0)) continue;
    const form = corners.flatMap((corner) => [corner.x, corner.y]);
    offer(context, search, e, { offsetX: offsetX[e], offsetY: offsetY[e], layer: layer[e], form });
  }
}

export function gatherExtras(context: StepContext, search: Search): void {
  const own = context.read(Collider);
  const { list } = context.read(ExtraColliders);
  for (const e of context.entities) {
    for (const extra of list.get(e)) {
      const { width = 0, height = 0, radius = 0, offsetX = 0, offsetY = 0, layer = own.layer[e] } = extra;
      const form = formOf(radius, width, height);
      if (extra.solid ?? own.solid[e]) offer(context, search, e, { offsetX, offsetY, layer, form });
    }
  }
}
