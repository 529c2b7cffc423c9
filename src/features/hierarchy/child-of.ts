import { component } from '../../core/definitions/component.ts';
import { bool, f32, ref } from '../../core/definitions/field.ts';
import { feature } from '../../core/feature-api/feature.ts';
import { placeChildren } from './place-children.ts';

/**
 * Ties an entity to a parent. The engine writes its `Transform` from the parent's and from these local values.
 * Once `parent` reads as null the child is despawned, unless it has `keep`. To detach it, remove this component.
 */
export const ChildOf = component('ChildOf', {
  parent: ref(),
  x: f32(),
  y: f32(),
  rotation: f32(),
  scaleX: f32(1),
  scaleY: f32(1),
  keep: bool(),
});

feature('hierarchy', {
  components: [ChildOf],
  steps: [{ phase: 'place', each: [ChildOf], run: (context) => placeChildren(context, ChildOf) }],
});
