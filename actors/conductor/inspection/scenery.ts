import { Form, partsOf, type Colliders } from '../../../src/collision/colliders.ts';
import { ContactsView } from '../../../src/collision/contacts-view.ts';
import { OnScreen } from '../../../src/components/camera.ts';
import { Collider } from '../../../src/components/collider.ts';
import { Shape, Sprite, Text } from '../../../src/components/looks.ts';
import { Transform } from '../../../src/components/transform.ts';
import type { AnyComponent } from '../../../src/definitions/component.ts';
import type { Entity } from '../../../src/definitions/entity.ts';
import type { View } from '../../../src/definitions/view.ts';
import { watchCameras } from '../../../src/draw/camera-values.ts';
import { screenToWorld, viewportAt, viewportsOf, type Viewport } from '../../../src/draw/cameras.ts';
import type { Vec2 } from '../../../src/math/index.ts';
import { forEachBit, hasBit } from '../../../src/world/bits.ts';
import type { Column } from '../../../src/world/column.ts';
import { usedTable } from '../../../src/world/used-table.ts';
import type { World } from '../../../src/world/world.ts';
import { pastColliders } from '../quadtree-leaves.ts';

/** What there is to draw over the picture, in the world's pixels. */
export interface Scenery {
  readonly viewports: readonly Viewport[];
  /** `x, y, halfWidth, halfHeight, radius, solid` for each collider in sight. */
  readonly colliders: readonly number[];
  /** The places of both entities of each contact in sight. */
  readonly contacts: readonly number[];
  readonly selected: Vec2 | undefined;
}

/** More than this would hide the picture, and take longer to draw than it does. */
const MAX_DRAWN = 6000;
/** How far from a sprite's or a text's centre a click counts, in pixels of the view. */
const REACH = 20;

const viewports = (world: World, view: View): Viewport[] => viewportsOf(watchCameras(world)(), view);

function has(world: World, component: AnyComponent, entity: Entity): boolean {
  const table = usedTable(world, component);
  return table !== undefined && hasBit(table.members.past.array, entity);
}

export function sceneryOf(
  world: World,
  view: View,
  wanted: { colliders: boolean; contacts: boolean },
  selected?: Entity,
): Scenery {
  const ports = viewports(world, view);
  const { colliders: columns, entities } = pastColliders(world);
  const { x, y } = columns;
  const inSight = (atX: number, atY: number, reach: number): boolean =>
    ports.some(
      (port) =>
        Math.hypot(atX - port.x, atY - port.y) - reach <= Math.hypot(port.width, port.height) / Math.abs(2 * port.zoom),
    );
  const colliders: number[] = [];
  const form = new Form();
  for (const entity of wanted.colliders ? entities : []) {
    for (let part = 0; part < partsOf(columns, entity) && colliders.length < 6 * MAX_DRAWN; part++) {
      const { halfWidth, halfHeight, radius, solid } = form.load(columns, entity, part);
      if (inSight(form.x, form.y, halfWidth + halfHeight + radius))
        colliders.push(form.x, form.y, halfWidth, halfHeight, radius, +solid);
    }
  }
  const contacts: number[] = [];
  for (const list of wanted.contacts ? world.contacts.values() : []) {
    for (const { a, b, phase } of new ContactsView(list.records('past'))) {
      if (phase !== 'end' && contacts.length < 4 * MAX_DRAWN && inSight(x[a], y[a], 0))
        contacts.push(x[a], y[a], x[b], y[b]);
    }
  }
  const placed = selected !== undefined && has(world, Transform, selected) && !has(world, OnScreen, selected);
  return { viewports: ports, colliders, contacts, selected: placed ? { x: x[selected], y: y[selected] } : undefined };
}

function extentOf(world: World, columns: Colliders, entity: Entity, zoom: number): Vec2 | undefined {
  if (has(world, Collider, entity)) {
    const { halfWidth, halfHeight, radius } = new Form().load(columns, entity, 0);
    return { x: halfWidth + radius, y: halfHeight + radius };
  }
  if (has(world, Shape, entity)) {
    const [width, height, radius] = ['width', 'height', 'radius'].map(
      (field) => world.table(Shape).storage<Column>(field).past.array[entity],
    );
    return { x: radius || width / 2, y: radius || height / 2 };
  }
  return has(world, Sprite, entity) || has(world, Text, entity) ? { x: REACH / zoom, y: REACH / zoom } : undefined;
}

/** The smallest entity under a point of the view. */
export function pick(world: World, view: View, point: Vec2): Entity | null {
  const port = viewportAt(viewports(world, view), point);
  if (!port) return null;
  const inWorld = screenToWorld(port, point);
  const { colliders: columns } = pastColliders(world);
  let [picked, least]: [Entity | null, number] = [null, Infinity];
  forEachBit(world.table(Transform).members.past.array, (entity) => {
    const [at, zoom] = has(world, OnScreen, entity) ? [point, 1] : [inWorld, Math.abs(port.zoom)];
    const extent = extentOf(world, columns, entity, zoom);
    const [offX, offY] = [Math.abs(at.x - columns.x[entity]), Math.abs(at.y - columns.y[entity])];
    if (!extent || offX > extent.x + 2 / zoom || offY > extent.y + 2 / zoom) return;
    const size = (extent.x + extent.y + offX + offY) * zoom;
    if (size < least) [picked, least] = [entity, size];
  });
  return picked;
}
