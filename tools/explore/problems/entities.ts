import { builtIns } from '../../../src/core/definitions/built-ins.ts';
import type { AnyComponent } from '../../../src/core/definitions/component.ts';
import { installedFeatures } from '../../../src/core/feature-api/feature.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { forEachBit, wordsFor } from '../../../src/core/world/bits.ts';
import type { Column } from '../../../src/core/world/column.ts';
import { usedTable } from '../../../src/core/world/find-table.ts';
import type { Table } from '../../../src/core/world/table.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { NumberArray } from '../../../src/core/world/block.ts';

/** The engine's that no list holds, each with a field that tells it from a game's of that name. */
const UNLISTED = new Map<string, string>([
  ['RigidBody', 'spinDamping'],
  ['RigidCollider', 'restitution'],
  ['RigidPolygon', 'hollow'],
  ['UnderOverlay', 'depth'],
  ['MapWall', 'chunkX'],
  ['Teleport', 'tick'],
  ['Light', 'falloff'],
  ['Lighting', 'ambient'],
  ['LayerRange', 'from'],
  ['Music', 'fade'],
  ['RigidRay', 'hitX'],
  ...['Fixed', 'Revolute', 'Prismatic', 'Spring'].map((kind) => [`${kind}Joint`, 'anchorAX'] as const),
]);

export const columnOf = (table: Table, field: string): NumberArray => table.storage<Column>(field).now.array;

/** Finds and names entities. It goes by components' names, since to import a feature would add it to the game. */
export class Entities {
  readonly world: World;
  readonly game: Game;
  readonly #engines: ReadonlyMap<string, AnyComponent>;
  readonly #members = new Map<Table, { readonly version: number; readonly list: readonly Entity[] }>();

  constructor(world: World, game: Game) {
    this.world = world;
    this.game = game;
    const ofFeatures = installedFeatures({ ...game, features: [] }).flatMap(({ parts }) => parts.components);
    const unlisted = [...game.registry.components.values()].filter(
      ({ name, fields }) => UNLISTED.has(name) && (UNLISTED.get(name) as string) in fields,
    );
    const all = [...unlisted, ...ofFeatures, ...builtIns.in(game.registry).values()];
    this.#engines = new Map(all.map((component) => [component.name, component]));
  }

  /** The table of one of the engine's components, if the game uses it. */
  table(name: string): Table | undefined {
    const component = this.#engines.get(name);
    return component && usedTable(this.world, component);
  }

  /** The same list for as long as no entity gains or loses the component. */
  with(table: Table | undefined): readonly Entity[] {
    if (!table) return [];
    const { version, array } = table.members.now;
    const known = this.#members.get(table);
    if (known?.version === version) return known.list;
    const list: Entity[] = [];
    forEachBit(array.subarray(0, wordsFor(this.world.size)), (entity) => list.push(entity));
    this.#members.set(table, { version, list });
    return list;
  }

  /** The names of the game's own components that an entity has, in the order defined. */
  ownOf(entity: Entity): string[] {
    return [...this.game.registry.components.values()].flatMap((component) => {
      const table = usedTable(this.world, component);
      return table?.has(entity) && table !== this.table(component.name) ? component.name : [];
    });
  }

  /** Such as `entity 3 (Hero, Health)`. */
  describe(entity: Entity): string {
    const own = this.ownOf(entity);
    return own.length > 0 ? `entity ${entity} (${own.join(', ')})` : `entity ${entity}`;
  }
}
