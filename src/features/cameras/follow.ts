import type { StepContext } from '../../core/feature-api/step.ts';
import type { Entity } from '../../core/values/entity.ts';
import { exp } from '../../math/exp.ts';
import { clamp } from '../../math/scalar.ts';
import { cos, sin } from '../../math/trig.ts';
import { Teleport } from '../drawing/teleport.ts';
import { Transform } from '../transform/transform.ts';
import type { Camera } from './camera.ts';
import { VIEWPORT_FIELDS, viewportOf } from './viewports.ts';

/** A shake of fewer pixels than this has ended. */
const STILL = 0.05;
const AXES = [
  { axis: 'x', deadZone: 'deadZoneWidth', from: 'boundsX', length: 'boundsWidth' },
  { axis: 'y', deadZone: 'deadZoneHeight', from: 'boundsY', length: 'boundsHeight' },
] as const;

function remainder(halfLife: number, dt: number): number {
  return halfLife > 0 ? exp((-Math.LN2 * dt) / halfLife) : 0;
}

const isChange = (from: number, to: number): boolean => Number.isFinite(to) && from !== Math.fround(to);

/** Half the size of the upright box around what a camera shows. */
function reachOf({ read, view }: StepContext, camera: typeof Camera, entity: Entity): { x: number; y: number } {
  const values = Object.fromEntries(VIEWPORT_FIELDS.map((field) => [field, read(camera)[field][entity]]));
  const { width, height, rotation, zoom } = viewportOf({ ...values, rotation: read(Transform).rotation[entity] }, view);
  const [along, across] = [Math.abs(cos(rotation) / zoom), Math.abs(sin(rotation) / zoom)];
  return { x: (width * along + height * across) / 2, y: (width * across + height * along) / 2 };
}

function withinBounds(
  context: StepContext,
  camera: typeof Camera,
  entity: Entity,
  { axis, from, length }: (typeof AXES)[number],
  place: number,
): number {
  const own = context.read(camera);
  const [start, size] = [own[from][entity], own[length][entity]];
  if (!(size > 0)) return place;
  const reach = Math.min(reachOf(context, camera, entity)[axis], size / 2);
  return clamp(place, start + reach, start + size - reach);
}

/** For a view that has just changed its size. A camera under an overlay would otherwise show what lies beyond. */
export function keepInBounds(context: StepContext, camera: typeof Camera): void {
  for (const entity of context.entities) {
    for (const along of AXES) {
      const was = context.read(Transform)[along.axis][entity];
      const place = withinBounds(context, camera, entity, along, was);
      if (isChange(was, place)) context.write(Transform)[along.axis][entity] = place;
    }
  }
}

function followTarget(context: StepContext, camera: typeof Camera, entity: Entity): void {
  const { read, write, has, had, tick, dt } = context;
  const own = read(camera);
  const target = own.follow.get(entity);
  // A new camera starts on its target, and one whose target teleports goes with it.
  const cut =
    !had(entity, camera) || (target !== null && has(target, Teleport) && read(Teleport).tick[target] === tick);
  for (const along of AXES) {
    const { axis, deadZone } = along;
    const column = read(Transform)[axis];
    let place = column[entity];
    if (target !== null && has(target, Transform)) {
      const aim = column[target];
      const slack = Math.max(0, own[deadZone][entity] / 2);
      const goal = clamp(place, aim - slack, aim + slack);
      place = cut || !Number.isFinite(place) ? aim : goal + (place - goal) * remainder(own.smoothing[entity], dt);
    }
    place = withinBounds(context, camera, entity, along, place);
    if (isChange(column[entity], place)) write(Transform)[axis][entity] = place;
  }
  if (own.shake[entity] !== 0 && own.shakeFade[entity] > 0) {
    const faded = own.shake[entity] * remainder(own.shakeFade[entity], dt);
    const shake = faded > STILL ? faded : 0;
    if (isChange(own.shake[entity], shake)) write(camera).shake[entity] = shake;
  }
}

/** Each camera follows its target, keeps to its bounds and calms its shake. */
export function followTargets(context: StepContext, camera: typeof Camera): void {
  for (const entity of context.entities) followTarget(context, camera, entity);
}
