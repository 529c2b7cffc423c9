import { builtIns } from '../definitions/built-ins.ts';
import type { AnyComponent } from '../definitions/component.ts';
import type { Registry } from '../definitions/registry.ts';
import type { Table } from './table.ts';
import type { World } from './world.ts';

/** A built-in component's table, if the game uses it. A game's own component of the same name is not it. */
export function usedTable(world: World, { name, signature }: AnyComponent): Table | undefined {
  const table = world.tables.get(name);
  return table?.signature === signature ? table : undefined;
}

/** The same by name, for one that the caller must not import, since every game would then download it. */
export function builtInTable(world: World, registry: Registry, name: string): Table | undefined {
  const component = builtIns.in(registry).get(name);
  return component && usedTable(world, component);
}
