import type { Entity } from '../../../../src/core/values/entity.ts';
import { PAIR_STRIDE } from '../../../../src/core/world/pair-list.ts';
import type { Table } from '../../../../src/core/world/table.ts';
import { idOf, joined } from '../cells/ids.ts';
import type { CellKind } from '../cells/cells.ts';
import { widgetsIn } from '../view/widgets.ts';
import { isEnginesName, type WorldView } from '../view/world-view.ts';
import { Key, type Facts } from './facts.ts';

/** Of a component that no more entities have, every field and each place counts. */
const FEW = 4;
/** Of any other, this many entities' whole numbers and data do. */
const SAMPLED = 12;
const MOST_CONTACTS = 8;
/** The engine's stores that say nothing of how far a game has come. */
const OF_THE_DEVICE = ['Loading', 'Volume', 'TouchVisibility'];
const CHART_FIELDS = ['value', 'memory', 'wakeAt'];

/** Finds the facts in a world: what its stores hold, what there is and where, what touches, and what its menus show. */
export class FactReader {
  readonly #view: WorldView;
  readonly #charts: ReadonlySet<string>;
  readonly #regionSize: number;
  readonly #keys = new Map<string, Key>();

  /** `charts` names the holders of statecharts, whose states are read apart. */
  constructor(view: WorldView, charts: readonly string[], regionSize: number) {
    this.#view = view;
    this.#charts = new Set(charts);
    this.#regionSize = regionSize;
  }

  key(name: string, kind?: CellKind, stored?: boolean): Key {
    return this.#keys.get(name) ?? this.#keys.set(name, new Key(name, kind, stored)).get(name)!;
  }

  /** What entities hold is told apart by `level`, so that a second wall of bricks is as new as the first. */
  read(facts: Facts, level: number, avatar: Entity | undefined): void {
    const { world, own } = this.#view;
    for (const [name, tree] of world.stores) {
      if (isEnginesName(name) || OF_THE_DEVICE.includes(name)) continue;
      const key = this.key(name, 'fact', true);
      const value = tree.now.value as { context?: unknown; slots?: readonly unknown[] };
      if (tree === world.unhashed) facts.add(key, value.slots?.length ?? 0);
      else facts.value(key, this.#charts.has(name) ? value.context : value, true);
    }
    for (const table of own) this.#readComponent(facts, table, level, avatar);
    this.#readContacts(facts);
    for (const { menu, widgets } of widgetsIn(this.#view)) {
      const key = this.key(`Menu ${menu}`, 'event');
      for (const { id, value, revealing, disabled, kind } of widgets) {
        const set = kind !== 'label' && kind !== 'bar' && kind !== 'textField' && !revealing;
        if (set) facts.add(key, idOf(`${id} ${disabled} ${value}`));
      }
    }
  }

  #readComponent(facts: Facts, table: Table, level: number, avatar: Entity | undefined): void {
    const members = this.#view.with(table);
    // Whether a table is there at all hangs on what was played before, so an empty one says nothing.
    if (members.length === 0) return;
    const key = this.key(`${table.name}[] in ${level}`);
    const few = members.length <= FEW;
    facts.number(key, members.length, true);
    for (const { name, kind, storage } of table.fields) {
      const skipped = kind === 'ref' || (!few && (kind === 'f32' || kind === 'f64'));
      if (skipped || (this.#charts.has(table.name) && CHART_FIELDS.includes(name))) continue;
      const field = key.child(name);
      for (let at = 0; at < Math.min(members.length, SAMPLED); at++) {
        if (kind === 'data') facts.value(field, storage.now.value.get(members[at]), few);
        else facts.number(field, storage.now.array[members[at]], few);
      }
    }
    if (!few) return;
    const where = this.key(`Place of ${table.name}`, 'trend');
    for (const entity of members) {
      const place = entity === avatar ? undefined : this.#view.placeOf(entity);
      if (place)
        facts.add(where, joined(Math.floor(place.x / this.#regionSize), Math.floor(place.y / this.#regionSize)));
    }
  }

  /** Which kinds of thing touch. */
  #readContacts(facts: Facts): void {
    const { world, own } = this.#view;
    const key = this.key('Contacts', 'event');
    const kindOf = (entity: Entity): number =>
      own.reduce((id, table) => (table.has(entity) ? joined(id, this.key(`${table.name}[]`).id) : id), 0);
    for (const list of world.pairLists.values()) {
      const records = list.column.now.array;
      for (let pair = 0; pair < Math.min(records[0], MOST_CONTACTS); pair++)
        facts.add(key, kindOf(records[1 + pair * PAIR_STRIDE]) + kindOf(records[2 + pair * PAIR_STRIDE]));
    }
  }
}
