import { Camera, Transform, math, viewportsOf, type Entity, type StepContext, type Vec2 } from '../../src/index.ts';
import { Light } from './components.ts';

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Pixels of the world beyond a viewport in which light is still sampled. */
const MARGIN = 16;

export const around = (x: number, y: number, across: number, down: number): Box => ({
  left: x - across,
  top: y - down,
  right: x + across,
  bottom: y + down,
});

const meet = (a: Box, b: Box): boolean =>
  a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;

function include(box: Box, { left, top, right, bottom }: Box): Box {
  box.left = Math.min(box.left, left);
  box.top = Math.min(box.top, top);
  box.right = Math.max(box.right, right);
  box.bottom = Math.max(box.bottom, bottom);
  return box;
}

/** The way to an entity's last place, if frames may show it on that way. */
export function wayBack({ had, read, past, view }: StepContext, entity: Entity): Vec2 {
  if (!had(entity, Transform)) return { x: 0, y: 0 };
  const x = past(Transform).x[entity] - read(Transform).x[entity];
  const y = past(Transform).y[entity] - read(Transform).y[entity];
  return math.hypot(x, y) <= view.teleportDistance ? { x, y } : { x: 0, y: 0 };
}

/** All that a camera may show between the last tick and this. */
function boxInView(context: StepContext, entity: Entity, width: number, height: number): Box {
  const { read, past, had } = context;
  const sides = had(entity, Camera) && had(entity, Transform) ? [read, past] : [read];
  const zoom = Math.min(...sides.map((side) => Math.abs(side(Camera).zoom[entity]) || 1));
  const turned = sides.some((side) => side(Transform).rotation[entity]);
  const shake = Math.abs(read(Camera).shake[entity]) || 0;
  const [across, down] = [width, height].map(
    (size) => ((turned ? math.hypot(width, height) : size) / 2 + 2 * shake) / zoom + MARGIN,
  );
  const [x, y] = [read(Transform).x[entity] || 0, read(Transform).y[entity] || 0];
  const { x: backX, y: backY } = wayBack(context, entity);
  return include(around(x, y, across, down), around(x + backX, y + backY, across, down));
}

/** Where a collider may cast a shadow that is seen: within the reach of a light that reaches into view. */
export class LitArea {
  /** Round all of those lights. */
  readonly bounds: Box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  /** Whether players may have cameras of their own. The walls are in the world, so they must serve every player. */
  hasOwnViews = false;
  /** What each viewport shows, and the box round its lights. */
  #views: { readonly shown: Box; readonly lit: Box }[];
  readonly #lights: { readonly reach: Box; readonly shadows: number }[] = [];

  constructor({ width, height }: StepContext['view']) {
    const shown = around(width / 2, height / 2, width / 2 + MARGIN, height / 2 + MARGIN);
    this.#views = [{ shown, lit: { ...this.bounds } }];
  }

  takeCameras(context: StepContext): void {
    const { viewportX, viewportY, viewportWidth, viewportHeight } = context.read(Camera);
    const cameras = Array.from(context.entities, (entity) => ({
      entity,
      viewportX: viewportX[entity],
      viewportY: viewportY[entity],
      viewportWidth: viewportWidth[entity],
      viewportHeight: viewportHeight[entity],
    }));
    const screens = this.hasOwnViews ? [[], ...cameras.map((camera) => [camera])] : [cameras];
    const viewports = screens.flatMap((each) => viewportsOf(each, context.view));
    this.#views = viewports.map(({ camera, width, height }) =>
      camera === null ? this.#views[0] : { shown: boxInView(context, camera, width, height), lit: { ...this.bounds } },
    );
  }

  takeLights(context: StepContext): void {
    const { x, y } = context.read(Transform);
    const { radius, offsetX, offsetY, shadows } = context.read(Light);
    for (const e of context.entities) {
      if (shadows[e] === 0 || !(radius[e] > 0)) continue;
      const { x: backX, y: backY } = wayBack(context, e);
      const [across, down] = [radius[e] + Math.abs(backX) / 2, radius[e] + Math.abs(backY) / 2];
      const reach = around(x[e] + offsetX[e] + backX / 2, y[e] + offsetY[e] + backY / 2, across, down);
      const views = this.#views.filter(({ shown }) => meet(shown, reach));
      if (views.length === 0) continue;
      for (const box of [this.bounds, ...views.map(({ lit }) => lit)]) include(box, reach);
      this.#lights.push({ reach, shadows: shadows[e] });
    }
  }

  /** Whether a collider of these layers within a box may cast a shadow. */
  has(box: Box, layer: number): boolean {
    // Two cameras that are far apart have much between them that is within `bounds`.
    if (this.#views.length > 1 && !this.#views.some(({ lit }) => meet(lit, box))) return false;
    for (const { reach, shadows } of this.#lights) if (meet(reach, box) && (shadows & layer) !== 0) return true;
    return false;
  }
}
