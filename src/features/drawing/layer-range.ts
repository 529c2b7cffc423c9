import { drawn } from './drawn.ts';
import { layerRange } from './layer-range-fields.ts';

/**
 * Makes the entity's filters and masks apply to the layers `from` to `to`, both included, in place of its own looks:
 * those of the world, or with `OnScreen` those of the screen. By default it is all of them, with the background.
 */
export const LayerRange = drawn(layerRange);
