import type { AnyComponent } from '../../core/definitions/component.ts';
import type { Selection } from '../../core/world/selection.ts';
import type { Table } from '../../core/world/table.ts';
import { usedTable } from '../../core/world/find-table.ts';
import type { World } from '../../core/world/world.ts';
import { Transform } from '../transform/transform.ts';

export interface PlacedEntities {
  readonly table: Table;
  readonly transform: Table;
  /** Ascending, and never empty. */
  readonly entities: Uint32Array;
  /** Rises whenever `entities` may have changed. */
  readonly version: number;
}

/** Makes a search for the entities that have a component and a `Transform`. It creates no table. */
export function watchPlaced(world: World, component: AnyComponent): () => PlacedEntities | undefined {
  let selection: Selection | undefined;
  return () => {
    const table = usedTable(world, component);
    const transform = usedTable(world, Transform);
    if (!table || !transform) return undefined;
    selection ??= world.selection([Transform, component]);
    const { count, list } = selection.refresh();
    return count === 0
      ? undefined
      : { table, transform, entities: list.array.subarray(0, count), version: list.version };
  };
}
