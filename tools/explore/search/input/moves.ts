import type { Entity } from '../../../../src/core/values/entity.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import type { Known } from '../cells/cells.ts';
import { idOf, joined } from '../cells/ids.ts';
import { isEnginesName, type WorldView } from '../view/world-view.ts';

/** A larger whole number is a measure or a count, and no kind. */
const MOST_KINDS = 16;
/** In percent: how likely a move that was never made is taken to do something. */
const UNTRIED = 50;

/** A gesture on one kind of thing, or from one kind to another, and whether it did anything. */
export type MoveResult = readonly [move: number, worked: boolean];

/** Learns which clicks and drags the game answers, such as ore onto a furnace, so that chains of them get played. */
export class Moves {
  readonly results: MoveResult[] = [];
  readonly #view: WorldView;
  readonly #known: Known;
  #begun: { readonly move: number; readonly entities: readonly Entity[]; readonly before: unknown[] } | undefined;

  constructor(view: WorldView, known: Known) {
    this.#view = view;
    this.#known = known;
  }

  weightOf(entities: readonly Entity[]): number {
    const percent = this.#known.get(this.#moveOf(entities)) ?? UNTRIED;
    return 10 + percent * percent;
  }

  /** One entity is clicked, and of two the first is dragged onto the second. */
  begin(entities: readonly Entity[]): void {
    this.#begun = { move: this.#moveOf(entities), entities, before: this.#stateOf(entities) };
  }

  end(): void {
    if (!this.#begun) return;
    const { move, entities, before } = this.#begun;
    this.results.push([move, this.#stateOf(entities).some((part, at) => part !== before[at])]);
    this.#begun = undefined;
  }

  #moveOf(entities: readonly Entity[]): number {
    return entities.reduce((id, entity) => joined(id, this.#kindOf(entity)), idOf('move'));
  }

  #stateOf(entities: readonly Entity[]): unknown[] {
    const { world } = this.#view;
    const stores = [...world.stores].filter(([name]) => !isEnginesName(name)).map(([, tree]) => tree.now.value);
    const count = this.#view.with(this.#view.table('Interactive')).length;
    return [world.scene.now.value, count, ...entities.map((entity) => this.#kindOf(entity)), ...stores];
  }

  /** Its own components, with their small whole numbers and texts. A menu's widget goes by its key. */
  #kindOf(entity: Entity): number {
    const view = this.#view;
    const tables = [...view.own, view.world.tables.get('ui:Part')].filter((table) => table?.has(entity)) as Table[];
    let id = 0;
    for (const { name, fields } of tables) {
      id = joined(id, idOf(name));
      for (const field of name === 'ui:Part' ? fields.filter((each) => each.name === 'key') : fields) {
        if (field.kind === 'ref' || field.kind === 'f32' || field.kind === 'f64') continue;
        const value = field.kind === 'data' ? field.storage.now.value.get(entity) : field.storage.now.array[entity];
        const telling = typeof value === 'number' ? Math.abs(value) <= MOST_KINDS : typeof value !== 'object';
        if (telling) id = joined(id, idOf(String(value)));
      }
    }
    return id;
  }
}
