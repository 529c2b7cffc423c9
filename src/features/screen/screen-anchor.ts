import { builtIn } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { bool, f32 } from '../../core/definitions/field.ts';
import { screenUsers } from '../../core/definitions/screen-users.ts';
import { feature } from '../../core/feature-api/feature.ts';
import { Transform } from '../transform/transform.ts';
import { placeAnchored } from './place-anchored.ts';

/** Keeps an `OnScreen` entity's `Transform` at a point of the safe area, or of the safe part of its camera's viewport. */
export const ScreenAnchor = builtIn(
  component('ScreenAnchor', {
    /** From 0 at the left edge to 1 at the right. */
    x: f32(),
    /** From 0 at the top to 1 at the bottom. */
    y: f32(),
    /** Pixels to the right of that point, and below it. */
    offsetX: f32(),
    offsetY: f32(),
    /** `false` goes by the view's own edges, as a backdrop would. */
    safe: bool(true),
  }),
);

// Features that come by themselves run in the order of their names, and this one must precede "hierarchy".
feature('anchors', {
  components: [ScreenAnchor],
  steps: [{ phase: 'place', each: [Transform, ScreenAnchor], run: (context) => placeAnchored(context, ScreenAnchor) }],
});

screenUsers.add(ScreenAnchor.name, true);
