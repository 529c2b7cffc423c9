/**
 * Point lights and shadows. `stagecue/lights/pixi` draws them.
 * @module stagecue/lights
 */
import { feature, type Feature } from '../../src/index.ts';
import { Light, Lighting } from './components.ts';
import { wallSteps } from './wall-steps.ts';

export { Light, Lighting };

/** Finds the colliders that cast shadows. List it in the game's `features`. */
export const lights: Feature = feature('lights', { components: [Light, Lighting], steps: wallSteps });
