import { ContactList } from '../collision/contact-list.ts';
import { parseSignature, type AnyComponent } from '../definitions/component.ts';
import type { Entity } from '../definitions/entity.ts';
import type { Store } from '../definitions/store.ts';
import type { UpdaterStage } from '../definitions/updater.ts';
import { GameError } from '../errors.ts';
import { EMPTY_FRAME, type InputFrame } from '../input/frame.ts';
import { allocateLocal, type Allocate } from './block.ts';
import { keys } from './keys.ts';
import { Selection } from './selection.ts';
import { Slots } from './slots.ts';
import { Table } from './table.ts';
import { Tree } from './tree.ts';

/** An event's payloads from the latest run of each stage. */
export type EventLists = Readonly<Record<UpdaterStage, readonly unknown[]>>;

const FIRST_CAPACITY = 1024;
export const NO_EVENTS: EventLists = { update: [], late: [] };

function obtain<T>(map: Map<string, T>, key: string, make: () => T): T {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** All the state of a game. Each piece has a future, which a tick writes, and a past, to which it can return. */
export class World {
  readonly seed: number;
  /** The tick being run, or between ticks the next one. */
  tick = 0;
  /** How many ticks have been given up. */
  rollBacks = 0;
  readonly slots: Slots;
  readonly tables = new Map<string, Table>();
  readonly stores = new Map<string, Tree<object>>();
  readonly events = new Map<string, Tree<EventLists>>();
  readonly contacts = new Map<string, ContactList>();
  readonly input = new Tree<InputFrame>(keys.input, EMPTY_FRAME);
  readonly scene = new Tree<string>('scene', '');
  readonly allocate: Allocate;
  readonly #bySignature = new Map<string, Table>();
  readonly #selections = new Map<string, Selection>();
  #capacity = FIRST_CAPACITY;

  constructor(seed: number, allocate: Allocate = allocateLocal) {
    this.seed = seed;
    this.allocate = allocate;
    this.slots = new Slots(FIRST_CAPACITY, allocate);
  }

  /** One more than the highest slot ever used: the number of rows that matter in every column. */
  get size(): number {
    return this.slots.size.now;
  }

  /** A component's table, made on first use. */
  table({ signature }: Pick<AnyComponent, 'signature'>): Table {
    return this.#bySignature.get(signature) ?? this.#addTable(signature);
  }

  store({ name, initial }: Store): Tree<object> {
    return obtain(this.stores, name, () => new Tree(keys.store(name), initial));
  }

  eventLists(name: string): Tree<EventLists> {
    return obtain(this.events, name, () => new Tree(keys.events(name), NO_EVENTS));
  }

  contactList(a: AnyComponent, b: AnyComponent): ContactList {
    const key = keys.contacts(a.name, b.name);
    return obtain(this.contacts, key, () => new ContactList(key, this.table(a), this.table(b), this.allocate));
  }

  /** Keep the result, and call its `refresh` before each use. */
  selection(each: readonly AnyComponent[], without: readonly AnyComponent[] = []): Selection {
    const tables = (components: readonly AnyComponent[]): Table[] => components.map((item) => this.table(item));
    const key = keys.selection(
      each.map(({ name }) => name),
      without.map(({ name }) => name),
    );
    return obtain(this.#selections, key, () => new Selection(key, tables(each), tables(without), this.allocate));
  }

  spawn(): Entity {
    const entity = this.slots.next();
    if (entity === this.#capacity) this.#resize(this.#capacity * 2);
    this.slots.take(entity);
    return entity;
  }

  despawn(entity: Entity): void {
    if (!this.slots.alive(entity)) return;
    for (const table of this.tables.values()) table.clear(entity);
    this.slots.release(entity);
  }

  /** Makes the future the past. */
  swap(): void {
    this.slots.swap();
    for (const table of this.tables.values()) table.swap(this.size);
    for (const tree of this.stores.values()) tree.swap();
    for (const tree of this.events.values()) tree.swap();
    for (const list of this.contacts.values()) list.swap();
    this.input.swap();
    this.scene.swap();
  }

  /** Discards everything since the last swap. */
  rollBack(): void {
    this.rollBacks++;
    const groups = [this.tables, this.stores, this.events, this.contacts, this.#selections];
    for (const piece of [this.slots, this.input, this.scene, ...groups.flatMap((group) => [...group.values()])]) {
      piece.rollBack();
    }
  }

  #addTable(signature: string): Table {
    const [name] = parseSignature(signature);
    if (this.tables.has(name)) {
      throw new GameError(`Two different components are both named "${name}".\nRename one of them.`);
    }
    const table = new Table(signature, this.#capacity, this.allocate);
    this.tables.set(name, table);
    this.#bySignature.set(signature, table);
    return table;
  }

  #resize(capacity: number): void {
    this.#capacity = capacity;
    this.slots.resize(capacity);
    for (const table of this.tables.values()) table.resize(capacity);
  }
}
