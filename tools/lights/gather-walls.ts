import { Collider, ExtraColliders, PolygonCollider, Teleport, Transform } from '../../src/index.ts';
import type { Entity, StepContext } from '../../src/index.ts';
import { around, wayBack, type LitArea } from './lit-area.ts';
import { packWall } from './wall-list.ts';

/** One search for the walls that lights reach. */
export interface Search {
  readonly area: LitArea;
  readonly walls: number[];
}

/** Adds a collider at an offset from its entity, if a light reaches it. */
type Offer = (entity: Entity, offsetX: number, offsetY: number, layer: number, form: number[]) => void;

const STILL = { x: 0, y: 0 };

const formOf = (radius: number, width: number, height: number): number[] =>
  radius > 0 ? [radius] : [width / 2, height / 2];

function halfSizeOf(form: readonly number[], axis: 0 | 1): number {
  let most = form.length === 1 ? form[0] : 0;
  for (let at = axis; at < form.length; at += 2) most = Math.max(most, Math.abs(form[at]));
  return most;
}

function offerTo(context: StepContext, { area, walls }: Search): Offer {
  const { read, has, tick } = context;
  const { x: placeX, y: placeY } = read(Transform);
  const statics = read(Collider).static;
  return (entity, offsetX, offsetY, layer, form) => {
    const x = placeX[entity] + offsetX;
    const y = placeY[entity] + offsetY;
    const isStatic = statics[entity] !== 0;
    const jumps = isStatic || (has(entity, Teleport) && read(Teleport).tick[entity] === tick);
    const back = jumps ? STILL : wayBack(context, entity);
    const across = halfSizeOf(form, 0) + Math.abs(back.x);
    const down = halfSizeOf(form, 1) + Math.abs(back.y);
    if (area.has(around(x, y, across, down), layer))
      packWall(walls, { entity, layer, isStatic, x, y, backX: back.x, backY: back.y, form });
  };
}

// A step has no spatial index, so these loops pass over every collider. Each leaves a far one after a few additions.

export function gatherBoxesAndCircles(context: StepContext, search: Search): void {
  const { entities, read, view } = context;
  const offer = offerTo(context, search);
  const { left, top, right, bottom } = search.area.bounds;
  const { x, y } = read(Transform);
  const { width, height, radius, offsetX, offsetY, layer, solid, static: isStatic } = read(Collider);
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index];
    const margin = radius[e] + (isStatic[e] === 0 ? view.teleportDistance : 0);
    const across = width[e] / 2 + margin;
    if (x[e] + offsetX[e] + across < left || x[e] + offsetX[e] - across > right) continue;
    const down = height[e] / 2 + margin;
    if (y[e] + offsetY[e] + down < top || y[e] + offsetY[e] - down > bottom) continue;
    if (solid[e] !== 0) offer(e, offsetX[e], offsetY[e], layer[e], formOf(radius[e], width[e], height[e]));
  }
}

export function gatherPolygons(context: StepContext, search: Search): void {
  const { entities, read, view } = context;
  const offer = offerTo(context, search);
  const { left, top, right, bottom } = search.area.bounds;
  const { x, y } = read(Transform);
  const { offsetX, offsetY, layer, solid, static: isStatic } = read(Collider);
  const { points } = read(PolygonCollider);
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index];
    const corners = points.get(e);
    let reach = 0;
    for (let at = 0; at < corners.length; at++)
      reach = Math.max(reach, Math.abs(corners[at].x), Math.abs(corners[at].y));
    if (isStatic[e] === 0) reach += view.teleportDistance;
    if (x[e] + offsetX[e] + reach < left || x[e] + offsetX[e] - reach > right) continue;
    if (y[e] + offsetY[e] + reach < top || y[e] + offsetY[e] - reach > bottom) continue;
    if (solid[e] === 0 || corners.length < 3) continue;
    const form: number[] = [];
    for (const corner of corners) form.push(corner.x, corner.y);
    offer(e, offsetX[e], offsetY[e], layer[e], form);
  }
}

export function gatherExtras(context: StepContext, search: Search): void {
  const offer = offerTo(context, search);
  const own = context.read(Collider);
  const { list } = context.read(ExtraColliders);
  for (const e of context.entities) {
    for (const extra of list.get(e)) {
      const { width = 0, height = 0, radius = 0, offsetX = 0, offsetY = 0, layer = own.layer[e] } = extra;
      if (extra.solid ?? own.solid[e]) offer(e, offsetX, offsetY, layer, formOf(radius, width, height));
    }
  }
}
