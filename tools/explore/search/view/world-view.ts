import type { Entity } from '../../../../src/core/values/entity.ts';
import { follow } from '../../../../src/core/world/reference.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import type { Vec2 } from '../../../../src/math/types.ts';
import { Entities, columnOf } from '../../problems/entities.ts';

/** What the engine's own packages define has a prefix, as in `ui:Menu` and `stagecue.Players`. */
export const isEnginesName = (name: string): boolean => /^(ui:|stagecue[.:])/.test(name);

/** What a player would notice of a world, between ticks. */
export class WorldView extends Entities {
  #own: readonly Table[] = [];
  #tableCount = 0;

  /** The tables of the game's own components, by name: the order in which they were made hangs on the paths played. */
  get own(): readonly Table[] {
    const { tables } = this.world;
    if (tables.size === this.#tableCount) return this.#own;
    this.#tableCount = tables.size;
    return (this.#own = [...tables.values()]
      .filter(
        (table) => table !== this.table(table.name) && !isEnginesName(table.name) && table.name !== 'UnderOverlay',
      )
      .sort((a, b) => (a.name < b.name ? -1 : 1)));
  }

  number(table: Table, field: string, entity: Entity): number {
    return columnOf(table, field)[entity];
  }

  /** The entity that a `ref` field names. */
  target(table: Table, field: string, entity: Entity): Entity | null {
    return follow(this.world.slots.generations.now.array, this.number(table, field, entity));
  }

  placeOf(entity: Entity | undefined): Vec2 | undefined {
    const table = this.table('Transform');
    if (entity === undefined || !table?.has(entity)) return undefined;
    const place = { x: this.number(table, 'x', entity), y: this.number(table, 'y', entity) };
    return Number.isFinite(place.x + place.y) ? place : undefined;
  }

  /** What the first camera follows. */
  followed(): Entity | undefined {
    const cameras = this.table('Camera');
    const [first] = this.with(cameras);
    return first === undefined ? undefined : (this.target(cameras as Table, 'follow', first) ?? undefined);
  }
}
