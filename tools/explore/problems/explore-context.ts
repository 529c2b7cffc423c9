import type { ConductorParts } from '../../../actors/conductor/assemble.ts';
import { lookUp } from '../../../actors/conductor/inspection/lookup.ts';
import type { AnyComponent } from '../../../src/core/definitions/component.ts';
import type { Store } from '../../../src/core/definitions/store.ts';
import type { ExploreContext } from '../../../src/core/game/explore-hints.ts';
import { rowsIn, type LooseRow } from '../../../src/core/record/rows.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { usedTable } from '../../../src/core/world/find-table.ts';
import { follow } from '../../../src/core/world/reference.ts';
import type { Table } from '../../../src/core/world/table.ts';
import type { World } from '../../../src/core/world/world.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';

function rowOf(world: World, table: Table, entity: Entity): LooseRow | undefined {
  if (!Number.isInteger(entity) || !table.has(entity)) return undefined;
  const row: LooseRow = { entity };
  for (const field of table.fields) {
    if (field.kind === 'data') row[field.name] = field.storage.now.value.get(entity);
    else if (field.kind === 'bool') row[field.name] = field.storage.now.array[entity] !== 0;
    else if (field.kind !== 'ref') row[field.name] = field.storage.now.array[entity];
    else row[field.name] = follow(world.slots.generations.now.array, field.storage.now.array[entity]);
  }
  return row;
}

/** A view of a game that is always current. */
export function contextOf(parts: ConductorParts): ExploreContext {
  const { world, scenes } = parts;
  const read = (what: Store | AnyComponent, entity?: Entity): unknown => {
    if (what?.kind === 'store') return lookUp(parts, what.name, what.initial);
    if (what?.kind !== 'component')
      throw new GameError(`read() expects a component or a store, but got ${shown(what)}.`);
    const table = usedTable(world, what);
    if (entity !== undefined) return table && rowOf(world, table, entity);
    return table ? rowsIn(world, table, 'now') : [];
  };
  return {
    read: read as ExploreContext['read'],
    get scene(): string {
      return world.scene.now.value;
    },
    get overlays(): readonly string[] {
      return scenes.overlays;
    },
    get tick(): number {
      return world.tick;
    },
  };
}
