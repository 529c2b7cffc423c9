import { builtIn } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { ref } from '../../core/definitions/field.ts';

/** Draws the entity in the view's own pixels, above the world and wherever the cameras look. */
export const OnScreen = builtIn(
  component('OnScreen', {
    /** Ties it to this camera's viewport: it is placed from that top left corner, and cut off at those edges. */
    camera: ref(),
  }),
);
