import type { Game } from '../../../src/core/game/game.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { forEachBit, hasBit } from '../../../src/core/world/bits.ts';
import type { Column } from '../../../src/core/world/column.ts';
import type { Table } from '../../../src/core/world/table.ts';
import { builtInTable } from '../../../src/core/world/find-table.ts';
import type { World } from '../../../src/core/world/world.ts';
import { screenToWorld } from '../../../src/features/cameras/screen-points.ts';
import { viewportAt, viewportsOf, type Viewport } from '../../../src/features/cameras/viewports.ts';
import { ColliderShape, partsOf, type Colliders } from '../../../src/features/collisions/colliders.ts';
import { ContactsView } from '../../../src/features/contacts/contacts-view.ts';
import { isSeenBy, watchOwners } from '../../../src/features/drawing/owners.ts';
import { watchCameras } from '../../../src/features/drawing/watch-cameras.ts';
import { Transform } from '../../../src/features/transform/transform.ts';
import type { Vec2 } from '../../../src/math/index.ts';
import { pastColliders } from './quadtree-leaves.ts';

/** What there is to draw over the picture, in the world's pixels. */
export interface DebugShapes {
  readonly view: { readonly width: number; readonly height: number };
  readonly viewports: readonly Viewport[];
  /** `x, y, halfWidth, halfHeight, radius, solid` for each collider in sight. */
  readonly colliders: readonly number[];
  /** `solid`, and then `x, y` for each corner, of each polygon in sight. */
  readonly polygons: readonly (readonly number[])[];
  /** The places of both entities of each contact in sight. */
  readonly contacts: readonly number[];
  readonly selected: Vec2 | undefined;
}

/** More than this would hide the picture, and take longer to draw than it does. */
const MAX_DRAWN = 6000;
/** How far from a sprite's or a text's centre a click counts, in pixels of the view. */
const REACH = 20;

/** Online there is a `viewer`, who sees only what is that player's or nobody's. */
function sightOf(world: World, { registry }: Game, viewer: number | undefined): (entity: Entity) => boolean {
  const ownerOf = watchOwners(world, registry)();
  return (entity) => viewer === undefined || isSeenBy(ownerOf(entity), viewer);
}

function viewports(world: World, game: Game, viewer: number | undefined): Viewport[] {
  const isSeen = sightOf(world, game, viewer);
  return viewportsOf(
    watchCameras(world, game.registry)()
      .filter(({ now }) => isSeen(now.entity as Entity))
      .map(({ now }) => now),
    game.view,
  );
}

/** By name, since importing a look here would put it into every game's build. */
function has(world: World, { registry }: Game, name: string, entity: Entity): boolean {
  const table = builtInTable(world, registry, name);
  return table !== undefined && hasBit(table.members.past.array, entity);
}

export function debugShapesOf(
  world: World,
  game: Game,
  wanted: { colliders: boolean; contacts: boolean },
  selected?: Entity,
  viewer?: number,
): DebugShapes {
  const ports = viewports(world, game, viewer);
  const { colliders: columns, entities } = pastColliders(world);
  const { x, y } = columns;
  const inSight = (atX: number, atY: number, reach: number): boolean =>
    ports.some(
      (port) =>
        Math.hypot(atX - port.x, atY - port.y) - reach <= Math.hypot(port.width, port.height) / Math.abs(2 * port.zoom),
    );
  const colliders: number[] = [];
  const polygons: number[][] = [];
  const form = new ColliderShape();
  for (const entity of wanted.colliders ? entities : []) {
    for (let part = 0; part < partsOf(columns, entity) && colliders.length < 6 * MAX_DRAWN; part++) {
      const { halfWidth, halfHeight, radius, solid, polygon } = form.load(columns, entity, part);
      if (!inSight(form.x, form.y, halfWidth + halfHeight + radius)) continue;
      if (!polygon) colliders.push(form.x, form.y, halfWidth, halfHeight, radius, +solid);
      else if (polygons.length < MAX_DRAWN)
        polygons.push([
          +solid,
          ...[...polygon.edges].flatMap((n, at) => (at & 2 ? [] : n + (at & 1 ? form.y : form.x))),
        ]);
    }
  }
  const contacts: number[] = [];
  for (const list of wanted.contacts ? world.pairLists.values() : []) {
    for (const { a, b, phase } of new ContactsView(list.records('past'))) {
      if (phase !== 'end' && contacts.length < 4 * MAX_DRAWN && inSight(x[a], y[a], 0))
        contacts.push(x[a], y[a], x[b], y[b]);
    }
  }
  const placed =
    selected !== undefined && has(world, game, 'Transform', selected) && !has(world, game, 'OnScreen', selected);
  return {
    view: { width: game.view.width, height: game.view.height },
    viewports: ports,
    colliders,
    polygons,
    contacts,
    selected: placed ? { x: x[selected], y: y[selected] } : undefined,
  };
}

function extentOf(world: World, game: Game, columns: Colliders, entity: Entity, zoom: number): Vec2 | undefined {
  if (has(world, game, 'Collider', entity)) {
    const { halfWidth, halfHeight, radius } = new ColliderShape().load(columns, entity, 0);
    return { x: halfWidth + radius, y: halfHeight + radius };
  }
  if (has(world, game, 'Shape', entity)) {
    const [width, height, radius] = ['width', 'height', 'radius'].map(
      (field) => (world.tables.get('Shape') as Table).storage<Column>(field).past.array[entity],
    );
    return { x: radius || width / 2, y: radius || height / 2 };
  }
  return ['Sprite', 'Text', 'NumberText'].some((look) => has(world, game, look, entity))
    ? { x: REACH / zoom, y: REACH / zoom }
    : undefined;
}

/** The smallest entity under a point of the view. */
export function pick(world: World, game: Game, point: Vec2, viewer?: number): Entity | null {
  const port = viewportAt(viewports(world, game, viewer), point);
  if (!port) return null;
  const isSeen = sightOf(world, game, viewer);
  const inWorld = screenToWorld(port, point);
  const { colliders: columns } = pastColliders(world);
  let [picked, least]: [Entity | null, number] = [null, Infinity];
  forEachBit(world.table(Transform).members.past.array, (entity) => {
    const [at, zoom] = has(world, game, 'OnScreen', entity) ? [point, 1] : [inWorld, Math.abs(port.zoom)];
    const extent = extentOf(world, game, columns, entity, zoom);
    const [offX, offY] = [Math.abs(at.x - columns.x[entity]), Math.abs(at.y - columns.y[entity])];
    if (!extent || offX > extent.x + 2 / zoom || offY > extent.y + 2 / zoom) return;
    const size = (extent.x + extent.y + offX + offY) * zoom;
    if (size < least && isSeen(entity)) [picked, least] = [entity, size];
  });
  return picked;
}
