import type { StepContext } from '../../core/feature-api/step.ts';
import type { Entity } from '../../core/values/entity.ts';
import { clamp } from '../../math/scalar.ts';
import type { Camera } from '../cameras/camera.ts';
import { VIEWPORT_FIELDS, viewportOf, type Viewport } from '../cameras/viewports.ts';
import { OnScreen } from '../drawing/on-screen.ts';
import { Transform } from '../transform/transform.ts';
import { NO_INSETS, type SafeView } from './area.ts';
import type { ScreenAnchor } from './screen-anchor.ts';

const AXES = [
  { axis: 'x', offset: 'offsetX', start: 'left', end: 'right', length: 'width' },
  { axis: 'y', offset: 'offsetY', start: 'top', end: 'bottom', length: 'height' },
] as const;

/** The part of the view from whose corner an entity is placed. */
function frameOf({ has, read, component, view }: StepContext, entity: Entity): Viewport {
  const tied = has(entity, OnScreen) ? read(OnScreen).camera.get(entity) : null;
  // By name, so that a game with no camera downloads none.
  const camera = tied === null ? undefined : (component('Camera') as typeof Camera | undefined);
  if (tied === null || !camera || !has(tied, camera)) return viewportOf({}, view);
  return viewportOf(Object.fromEntries(VIEWPORT_FIELDS.map((field) => [field, read(camera)[field][tied]])), view);
}

export function placeAnchored(context: StepContext, anchor: typeof ScreenAnchor): void {
  const { read, write } = context;
  const view: SafeView = context.view;
  const own = read(anchor);
  for (const entity of context.entities) {
    const frame = frameOf(context, entity);
    const insets = (own.safe[entity] && view.safe) || NO_INSETS;
    for (const { axis, offset, start, end, length } of AXES) {
      const from = clamp(insets[start] - frame[start], 0, frame[length]);
      const to = clamp(view[length] - insets[end] - frame[start], from, frame[length]);
      const point = from + (to - from) * own[axis][entity];
      const place = (view.pixelArt ? Math.round(point) : point) + own[offset][entity];
      if (Number.isFinite(place) && read(Transform)[axis][entity] !== Math.fround(place))
        write(Transform)[axis][entity] = place;
    }
  }
}
