import type { AnyComponent } from './component.ts';
import { ExtensionPoint } from './extension-point.ts';

/** The engine's components that a game has imported, by name, for the parts that make use of one only if it is there. */
export const builtIns = new ExtensionPoint<AnyComponent>('built-in components');

/** The engine makes their tables itself. A game may take the name of any other built-in that it does not use. */
export const reservedComponents = new ExtensionPoint<AnyComponent>('reserved components');

export function builtIn<C extends AnyComponent>(component: C): C {
  builtIns.add(component.name, component);
  return component;
}

export function reserved<C extends AnyComponent>(component: C): C {
  reservedComponents.add(component.name, component);
  return builtIn(component);
}
