import { component } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import type { Emission } from '../../core/definitions/event.ts';
import { bool, f32, f64, i32, u32 } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import { advanceFades } from './advance-fades.ts';
import { fadeFills } from './fade-fills.ts';
import { addFills } from './fill-sources.ts';

const common = {
  /** It covers the `OnScreen` layers below this one. By default, all. */
  layer: i32(0x7fff_ffff),
  /** Emitted once, as it ends. */
  event: data<Emission | null>(null),
  /** Despawns its entity as it ends. */
  despawn: bool(),
  /** From 0 to 1. */
  progress: f64(),
};

/**
 * Covers the picture with a colour whose opacity goes `from` one value `to` another: a camera's viewport if its entity
 * is one, and otherwise the whole view. `Fade()` fades out and stays, and `Fade({ from: 1, to: 0 })` fades in and is removed.
 */
export const Fade = component('Fade', { color: u32(0), seconds: f64(0.5), from: f32(0), to: f32(1), ...common });

/** A `Fade` in from white, which can run beside one. */
export const Flash = component('Flash', {
  color: u32(0xffffff),
  seconds: f64(0.25),
  from: f32(1),
  to: f32(0),
  ...common,
});

feature('fades', {
  components: [Fade, Flash],
  steps: [Fade, Flash].map((own) => ({ phase: 'advance', each: [own], run: (context) => advanceFades(context, own) })),
});

// A flash lies under a fade, so that a picture that has faded out stays so.
addFills('fades', 0, (world, cameras) => fadeFills(world, [Flash, Fade], cameras));
