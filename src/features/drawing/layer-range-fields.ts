import { component } from '../../core/definitions/component.ts';
import { i32 } from '../../core/definitions/field.ts';

/** Apart from `LayerRange`, so that the renderer can know it without marking it as drawn in a game that lacks it. */
export const layerRange = component('LayerRange', { from: i32(-0x8000_0000), to: i32(0x7fff_ffff) });
