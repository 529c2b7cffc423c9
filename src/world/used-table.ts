import type { AnyComponent } from '../definitions/component.ts';
import type { Table } from './table.ts';
import type { World } from './world.ts';

/** A built-in component's table, if the game uses it. A game's own component of the same name is not it. */
export function usedTable(world: World, { name, signature }: AnyComponent): Table | undefined {
  const table = world.tables.get(name);
  return table?.signature === signature ? table : undefined;
}
