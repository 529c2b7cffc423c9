import type { Entity } from '../../core/values/entity.ts';
import { SHAPE, ShapeList } from '../../spatial/cell-grids/grid-set.ts';
import { MAX_COORDINATE, checkShape } from '../collisions/box-set.ts';
import { ColliderShape, partsOf, type Colliders } from '../collisions/colliders.ts';

const { STRIDE, X, Y, RADIUS, OWNER, HALF_WIDTH, HALF_HEIGHT, LAYER, FLAGS, BOUNDS_ONLY } = SHAPE;
const LARGEST = MAX_COORDINATE;

/** The flag of a shape whose floats may not be quite its collider's numbers. */
export const ROUNDED = 2;
/** Above the flags lies which of its entity's colliders a shape is. */
export const PART_SHIFT = 2;

/** Colliders as the shapes that grids are built from, the static ones apart. */
export class ColliderShapes {
  readonly moving = new ShapeList();
  readonly still = new ShapeList();
  readonly #form = new ColliderShape();
  #left = new Uint32Array(0);

  gather(colliders: Colliders, entities: Uint32Array): void {
    if (this.#left.length < entities.length) this.#left = new Uint32Array(Math.ceil(1.25 * entities.length));
    const left = this.#left;
    const unmoving = fillWithPlain(this.moving, colliders, entities, false, left);
    const others = fillWithPlain(this.still, colliders, left.subarray(0, unmoving), true, left);
    for (let index = 0; index < others; index++) this.#add(colliders, left[index], 0);
    if (!colliders.extras?.size) return;
    for (const entity of entities) {
      for (let part = 1, parts = partsOf(colliders, entity); part < parts; part++) this.#add(colliders, entity, part);
    }
  }

  #add(colliders: Colliders, entity: Entity, part: number): void {
    const form = checkShape(this.#form.load(colliders, entity, part));
    const list = colliders.static[entity] === 0 ? this.moving : this.still;
    list.reserve(list.count + 1);
    const { floats, words } = list;
    const at = STRIDE * list.count++;
    floats[at + X] = form.x;
    floats[at + Y] = form.y;
    floats[at + RADIUS] = form.radius;
    words[at + OWNER] = entity;
    floats[at + HALF_WIDTH] = form.halfWidth;
    floats[at + HALF_HEIGHT] = form.halfHeight;
    words[at + LAYER] = form.layer;
    words[at + FLAGS] = (part << PART_SHIFT) | ROUNDED | (form.polygon ? BOUNDS_ONLY : 0);
  }
}

/** Lists the entities' sound boxes and circles that are, or are not, static. The rest go to `left`, and their number is returned. */
function fillWithPlain(
  list: ShapeList,
  colliders: Colliders,
  entities: Uint32Array,
  still: boolean,
  left: Uint32Array,
): number {
  const { x, y, width, height, radius, offsetX, offsetY, layer, static: isStatic } = colliders;
  const polygons = colliders.polygons?.size ? colliders.polygons : undefined;
  list.count = 0;
  list.reserve(entities.length);
  const { floats, words } = list;
  let at = 0;
  let passed = 0;
  for (let index = 0; index < entities.length; index++) {
    const e = entities[index] | 0;
    if ((isStatic[e] !== 0) !== still) {
      left[passed++] = e;
      continue;
    }
    const round = radius[e];
    const halfWidth = round > 0 ? 0 : width[e] / 2;
    const halfHeight = round > 0 ? 0 : height[e] / 2;
    const centreX = x[e] + offsetX[e];
    const centreY = y[e] + offsetY[e];
    const finite = Math.abs(centreX) + Math.abs(centreY) + halfWidth + halfHeight + round <= LARGEST;
    if (!finite || halfWidth < 0 || halfHeight < 0 || round < 0 || (polygons !== undefined && polygons.has(e))) {
      left[passed++] = e;
      continue;
    }
    floats[at | X] = centreX;
    floats[at | Y] = centreY;
    floats[at | RADIUS] = round;
    words[at | OWNER] = e;
    floats[at | HALF_WIDTH] = halfWidth;
    floats[at | HALF_HEIGHT] = halfHeight;
    words[at | LAYER] = layer[e];
    const placed = Math.fround(centreX) === centreX && Math.fround(centreY) === centreY;
    const sized = Math.fround(halfWidth) === halfWidth && Math.fround(halfHeight) === halfHeight;
    words[at | FLAGS] = placed && sized ? 0 : ROUNDED;
    at = (at + STRIDE) | 0;
  }
  list.count = at / STRIDE;
  return passed;
}
