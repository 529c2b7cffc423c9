import type { Entity } from '../../core/values/entity.ts';
import { forEachBit, lowestBit, wordsFor } from '../../core/world/bits.ts';
import type { Column } from '../../core/world/column.ts';
import type { Table } from '../../core/world/table.ts';
import { usedTable } from '../../core/world/find-table.ts';
import type { World } from '../../core/world/world.ts';
import { Teleport } from './teleport.ts';

/** Whether the game marked an entity's move in this tick as a cut. */
export function teleports(world: World, entity: Entity): boolean {
  const table = usedTable(world, Teleport);
  return table !== undefined && table.has(entity) && table.storage<Column>('tick').now.array[entity] === world.tick;
}

/** The entities that are not drawn on their way from the past: those that had no `Transform` then, or teleport. */
export function listCuts(world: World, transform: Table): Entity[] {
  const cuts: Entity[] = [];
  const now = transform.members.now.array;
  const past = transform.members.past.array;
  for (let index = 0, words = wordsFor(world.size); index < words; index++) {
    for (let word = now[index] & ~past[index]; word !== 0; word &= word - 1) cuts.push(index * 32 + lowestBit(word));
  }
  const marked = usedTable(world, Teleport);
  if (marked) forEachBit(marked.members.now.array, (entity) => teleports(world, entity) && cuts.push(entity));
  return cuts;
}
