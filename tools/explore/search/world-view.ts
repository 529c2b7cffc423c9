import { builtIns } from '../../../src/core/definitions/built-ins.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { lowestBit, wordsFor } from '../../../src/core/world/bits.ts';
import type { Column } from '../../../src/core/world/column.ts';
import { builtInTable } from '../../../src/core/world/find-table.ts';
import { follow } from '../../../src/core/world/reference.ts';
import type { Table } from '../../../src/core/world/table.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import type { Playthrough } from '../play/playthrough.ts';

interface Members {
  readonly version: number;
  readonly entities: readonly Entity[];
}

/** What the engine's own packages define has a prefix, as in `ui:Menu` and `stagecue.Players`. */
export const isEnginesName = (name: string): boolean => /^(ui:|stagecue[.:])/.test(name);

/** Reads a world between ticks. It goes by names, since to import a feature would add it to the game. */
export class WorldView {
  readonly world: World;
  readonly #playthrough: Playthrough;
  readonly #members = new Map<Table, Members>();
  #own: readonly Table[] = [];
  #tableCount = 0;

  constructor(playthrough: Playthrough) {
    this.#playthrough = playthrough;
    this.world = playthrough.world;
  }

  builtIn(name: string): Table | undefined {
    return builtInTable(this.world, this.#playthrough.game.registry, name);
  }

  /** The tables of the game's own components, by name: the order in which they were made hangs on the paths played. */
  get own(): readonly Table[] {
    const { tables } = this.world;
    if (tables.size === this.#tableCount) return this.#own;
    const engines = builtIns.in(this.#playthrough.game.registry);
    this.#tableCount = tables.size;
    return (this.#own = [...tables.values()]
      .filter(({ name, signature }) => engines.get(name)?.signature !== signature && !isEnginesName(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1)));
  }

  membersOf(table: Table | undefined): readonly Entity[] {
    if (!table) return [];
    const { version, array } = table.members.now;
    const known = this.#members.get(table);
    if (known?.version === version) return known.entities;
    const entities: Entity[] = [];
    for (let index = 0, words = wordsFor(this.world.size); index < words; index++)
      for (let word = array[index] | 0; word !== 0; word &= word - 1) entities.push(32 * index + lowestBit(word));
    this.#members.set(table, { version, entities });
    return entities;
  }

  number(table: Table, field: string, entity: Entity): number {
    return table.storage<Column>(field).now.array[entity];
  }

  /** The entity that a `ref` field names. */
  target(table: Table, field: string, entity: Entity): Entity | null {
    return follow(this.world.slots.generations.now.array, this.number(table, field, entity));
  }

  placeOf(entity: Entity | undefined): Vec2 | undefined {
    const table = this.builtIn('Transform');
    if (entity === undefined || !table?.has(entity)) return undefined;
    const place = { x: this.number(table, 'x', entity), y: this.number(table, 'y', entity) };
    return Number.isFinite(place.x + place.y) ? place : undefined;
  }

  /** What the first camera follows. */
  followed(): Entity | undefined {
    const cameras = this.builtIn('Camera');
    const [first] = this.membersOf(cameras);
    return first === undefined ? undefined : (this.target(cameras as Table, 'follow', first) ?? undefined);
  }
}
