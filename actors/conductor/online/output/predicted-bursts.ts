import type { Game } from '../../../../src/core/game/game.ts';
import type { Entity } from '../../../../src/core/values/entity.ts';
import { forEachBit, hasBit } from '../../../../src/core/world/bits.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import { builtInTable, usedTable } from '../../../../src/core/world/find-table.ts';
import { follow, referTo } from '../../../../src/core/world/reference.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { IN_VIEWPORT, IN_WORLD, ON_SCREEN } from '../../../../src/features/drawing/columns.ts';
import type { Burst, DrawList } from '../../../../src/features/drawing/draw-list.ts';
import { isSeenBy, watchOwners, type OwnerOf } from '../../../../src/features/drawing/owners.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import { Occurrences, type Occurrence } from './occurrences.ts';

/** One that no list has carried for this long is dropped. */
const STALE_SECONDS = 1;

interface Rise extends Occurrence, Pick<Burst, 'count' | 'settings' | 'rotation'> {
  readonly emitter: number;
  /** `OnScreen.camera`, or undefined in the world. */
  readonly tie: number | undefined;
  readonly player: number | null;
  readonly scene: string;
}

/** Notes each rise of `Emitter.burst` in every run of a tick, and has the draw lists carry it once. */
export class PredictedBursts {
  readonly occurrences: Occurrences<Rise>;
  readonly #world: World;
  readonly #game: Game;
  readonly #owners: () => OwnerOf;
  #waiting: { rise: Rise; id: number; since: number }[] = [];
  /** By reference, the id that the renderer knows an emitter by. A rollback can give a reference to another entity. */
  #ids = new Map<number, number>();
  #lastId = 0;

  constructor(world: World, game: Game) {
    this.#world = world;
    this.#game = game;
    this.#owners = watchOwners(world, game.registry);
    this.occurrences = new Occurrences(game);
  }

  /** Call before the swap. */
  tickEnding(): void {
    const world = this.#world;
    const table = builtInTable(world, this.#game.registry, 'Emitter');
    const transform = usedTable(world, Transform);
    if (!table || !transform) return;
    const { now, past } = table.storage<Column>('burst');
    const { generations } = world.slots;
    forEachBit(table.members.now.array, (entity) => {
      const had = hasBit(table.members.past.array, entity);
      const same = had && generations.past.array[entity] === generations.now.array[entity];
      const count = now.array[entity] - (same ? past.array[entity] : 0);
      if (count > 0 && transform.has(entity)) this.occurrences.add(this.#riseOf(table, transform, entity, count));
    });
  }

  /** `formerOf` gives the reference that an entity had before the rollback, or 0. */
  renumber(formerOf: (entity: Entity) => number): void {
    const table = builtInTable(this.#world, this.#game.registry, 'Emitter');
    const before = this.#ids;
    if (!table || before.size === 0) return;
    this.#ids = new Map();
    forEachBit(table.members.now.array, (entity) => {
      const id = before.get(formerOf(entity));
      if (id !== undefined) this.#ids.set(referTo(this.#world.slots.generations.now.array, entity), id);
    });
  }

  /** Has those that are new wait for a list. */
  release(): void {
    const { tick } = this.#world;
    const oldest = tick - STALE_SECONDS * this.#game.tickRate;
    if (this.#waiting[0]?.since < oldest) this.#waiting = this.#waiting.filter(({ since }) => since >= oldest);
    for (const rise of this.occurrences.takeNew()) {
      const id = this.#ids.get(rise.emitter) ?? 0;
      this.#waiting.push({ rise, id, since: tick });
    }
  }

  /** Gives a list its bursts, and its emitters ids that last. */
  complete(list: DrawList, viewer: number): DrawList {
    const { emitters } = list.sections;
    if (!emitters) return list;
    const before = this.#ids;
    const ids = (this.#ids = new Map());
    const id = (emitters.values.id as readonly number[]).map((reference) => {
      if (!ids.has(reference)) ids.set(reference, before.get(reference) ?? ++this.#lastId);
      return ids.get(reference) as number;
    });
    const bursts = this.#waiting.splice(0).flatMap(({ rise, id: earlier }): Burst | [] => {
      const { x, y, rotation, count, settings } = rise;
      const space = this.#spaceOf(rise, list);
      if (space === undefined || rise.scene !== list.scene || !isSeenBy(rise.player, viewer)) return [];
      const known = rise.tick === list.tick ? this.#ids.get(rise.emitter) : earlier;
      return { id: known || ++this.#lastId, x, y, rotation, count, settings, space };
    });
    return { ...list, viewer, bursts, sections: { ...list.sections, emitters: { ...emitters, values: { id } } } };
  }

  #spaceOf({ tie }: Rise, { cameras }: DrawList): number | undefined {
    if (!tie) return tie === 0 ? ON_SCREEN : IN_WORLD;
    const camera = follow(this.#world.slots.generations.now.array, tie);
    const index = cameras.findIndex(({ now }) => now.entity === camera);
    return index < 0 ? undefined : IN_VIEWPORT + index;
  }

  #riseOf(table: Table, transform: Table, entity: Entity, count: number): Rise {
    const world = this.#world;
    const read = (owner: Table, field: string): number => owner.storage<Column>(field).now.array[entity];
    const settings = Object.fromEntries(table.fields.map(({ name }) => [name, read(table, name)]));
    const onScreen = builtInTable(world, this.#game.registry, 'OnScreen');
    const tie = onScreen?.has(entity) ? read(onScreen, 'camera') : undefined;
    const player = this.#owners()(entity);
    const { image, color, blend, layer } = settings;
    return {
      ...{ tick: world.tick, x: read(transform, 'x'), y: read(transform, 'y'), rotation: read(transform, 'rotation') },
      // The rest, such as the count and the speed, are often drawn by chance, or follow from what a rollback changes.
      kind: `${image} ${color} ${blend} ${layer} ${tie === undefined} ${player}`,
      ...{ count, settings, tie, player, scene: world.scene.now.value },
      emitter: referTo(world.slots.generations.now.array, entity),
    };
  }
}
