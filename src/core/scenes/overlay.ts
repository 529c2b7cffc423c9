import { component } from '../definitions/component.ts';
import { u32 } from '../definitions/field.ts';
import type { Column } from '../world/column.ts';
import type { EventLists, World } from '../world/world.ts';

/** Marks what an overlay covers. Such an entity stands still, and outlasts the overlay. */
export const UnderOverlay = component('UnderOverlay', {
  /** Which overlay covers it directly: 1 is the one over the scene itself. */
  depth: u32(1),
});

/** Under rules 1, the events that were on their way to updaters which an overlay has put to rest. */
export type HeldEvents = Readonly<Record<string, EventLists>>;

/** Covers every entity that is not covered yet. */
export function cover(world: World, depth: number): void {
  const table = world.table(UnderOverlay);
  for (let entity = 0; entity < world.size; entity++) {
    if (world.slots.alive(entity) && !table.has(entity)) table.set(entity, [depth], 0, Number);
  }
}

/** Despawns the topmost overlay's entities, and lets what it covered go on. */
export function uncover(world: World, depth: number): void {
  const table = world.table(UnderOverlay);
  const depths = table.storage<Column>('depth').now.array;
  for (let entity = 0; entity < world.size; entity++) {
    if (!table.has(entity)) world.despawn(entity);
    else if (depths[entity] >= depth) table.clear(entity);
  }
}
