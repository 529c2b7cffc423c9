import { component } from '../definitions/component.ts';
import { f32 } from '../definitions/field.ts';

/** A box centred on the `Transform`. It does not turn or scale with it. */
export const Collider = component('Collider', { width: f32(), height: f32() });
