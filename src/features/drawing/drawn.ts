import { checkComponent, type AnyComponent } from '../../core/definitions/component.ts';
import { registry } from '../../core/definitions/registry.ts';
import { watchDrawn } from './drawn-tables.ts';
import { drawnComponents, listParts } from './list-parts.ts';

/**
 * Sends a component's fields to the renderer, where the game's `pixi` module makes display objects, filters or masks
 * from them. It gives the component back: `const Ring = drawn(component('Ring', { radius: f32(8) }))`.
 */
export function drawn<C extends AnyComponent>(component: C): C {
  drawnComponents.add(checkComponent('drawn()', component).signature, component);
  listParts.add('drawn', (world, defined) => watchDrawn(world, defined, [...drawnComponents.in(defined).values()]));
  registry.onLateFeature?.(component.name);
  return component;
}
