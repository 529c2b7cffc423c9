import type { Game } from '../../../../src/core/game/game.ts';
import type { Entity } from '../../../../src/core/values/entity.ts';
import { forEachBit, hasBit } from '../../../../src/core/world/bits.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import { builtInTable } from '../../../../src/core/world/find-table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { SIZED_LOOKS } from '../../../../src/features/pointer/picker-reads.ts';
import type { Warnings } from '../../jobs/warnings.ts';

/** Warns of an `Interactive` that no pointer can ever hit. A new one has a tick in which to be given its size. */
export class UnhittableReport {
  readonly #world: World;
  readonly #game: Game;
  readonly #warnings: Warnings;
  #checked = -1;

  constructor(world: World, game: Game, warnings: Warnings) {
    this.#world = world;
    this.#game = game;
    this.#warnings = warnings;
  }

  tickEnding(): void {
    const table = builtInTable(this.#world, this.#game.registry, 'Interactive');
    if (!table || table.members.past.version === this.#checked) return;
    this.#checked = table.members.past.version;
    forEachBit(table.members.now.array, (entity) => {
      const problem = hasBit(table.members.past.array, entity) ? this.#problemOf(table, entity) : undefined;
      if (problem) this.#warnings.warn(`The Interactive of entity ${entity} can never be hit: ${problem}`, problem);
    });
  }

  #problemOf(table: Table, entity: Entity): string | undefined {
    const has = (name: string): boolean => builtInTable(this.#world, this.#game.registry, name)?.has(entity) ?? false;
    const size = (field: string): number => table.storage<Column>(field).now.array[entity];
    if (!this.#game.input.pointer) return 'the game follows no pointers.\nAdd `pointer: true` to defineGame().';
    if (!has('Transform')) return 'it has no Transform.\nGive it one.';
    if (size('radius') > 0) return undefined;
    if (size('width') > 0) return size('height') > 0 ? undefined : 'it has a width but no height.\nGive it both.';
    if ([...SIZED_LOOKS, 'Sprite'].some(has)) return undefined;
    return 'it has no size, and no Shape or Sprite to take one from.\nGive it a `width` and a `height`, or a `radius`.';
  }
}
