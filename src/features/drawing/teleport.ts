import { component } from '../../core/definitions/component.ts';
import { f64 } from '../../core/definitions/field.ts';

/** `add(entity, Teleport({ tick }))` shows that tick's move as a cut, however short it is. */
export const Teleport = component('Teleport', { tick: f64(-1) });
