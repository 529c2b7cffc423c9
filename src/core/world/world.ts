import { GameError } from '../../errors/errors.ts';
import type { Content } from '../assets/content.ts';
import { parseSignature, type AnyComponent } from '../definitions/component.ts';
import type { Emission } from '../definitions/event.ts';
import type { Store } from '../definitions/store.ts';
import type { UpdaterStage } from '../definitions/when-run.ts';
import { EMPTY_FRAME, lastingPart, type InputFrame } from '../input/frame.ts';
import { SEAT_EVENT } from '../input/seats.ts';
import type { Entity } from '../values/entity.ts';
import { allocateLocal, type Allocate } from './block.ts';
import type { Work } from './cause.ts';
import { keys } from './keys.ts';
import { PairList, type Pairs } from './pair-list.ts';
import { RULES_VERSION } from './rules-version.ts';
import { Selection } from './selection.ts';
import { Slots } from './slots.ts';
import { Table } from './table.ts';
import { Tree, type PatchedValue } from './tree.ts';
import { NONE_UNREAD, payloadsOf, type UnreadEvents } from './unread-events.ts';

/** An event's payloads from the latest run of each stage. */
export type EventLists = Readonly<Record<UpdaterStage, readonly unknown[]>>;

export interface EngineValue {
  readonly tree: Tree;
  /** The part of it that the hash covers, if any. */
  readonly hashed?: (value: unknown) => unknown;
  /** Refuses one from a file that has the right shape and is wrong all the same, or gives what to take for it. */
  readonly check?: (value: unknown) => unknown;
}

const FIRST_CAPACITY = 1024;
export const NO_EVENTS: EventLists = { update: [], late: [] };

function obtain<T>(map: Map<string, T>, key: string, make: () => T): T {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** All the state of a game. Each piece has a future, which a tick writes, and a past, to which it can return. */
export class World {
  /** The tick being run, or between ticks the next one. */
  tick = 0;
  /** How many ticks have been given up. */
  rollBacks = 0;
  /** How many times it has been set to a checkpoint. */
  restores = 0;
  /** How many of those times were by undoing ticks, which lists the rows that it changes as a tick does. */
  undos = 0;
  /** Called just before each swap, while recent ticks are kept. */
  declare swapping?: () => void;
  /** Called when ticks have been undone in the future, just before that is swapped. */
  declare undoing?: () => void;
  readonly slots: Slots;
  readonly tables = new Map<string, Table>();
  readonly stores = new Map<string, Tree<object>>();
  readonly events = new Map<string, Tree<EventLists>>();
  readonly pairLists = new Map<string, PairList>();
  /** The engine's own plain values. They are saved and rolled back with the rest. */
  readonly values = new Map<string, EngineValue>();
  readonly input = this.value<InputFrame>(keys.input, EMPTY_FRAME, lastingPart);
  readonly scene = this.value('scene', '', (name) => name);
  readonly switchedOff = this.value<readonly string[]>('switchedOff', [], (names) => names);
  /** The updaters that have seen the lists of pairs as they stand. It is kept only while an overlay holds them still. */
  readonly pairsSeenBy = this.value<readonly string[]>(keys.pairsSeenBy, [], (names) => names);
  /** What setups have emitted. It enters the next tick as events from outside do. */
  readonly setupEvents = this.value<readonly Emission[]>('events of setup', [], (emissions) => emissions);
  /** The version of the rules that the game runs under. It is older than today's only in an old recording. */
  readonly rules = this.value('rules', RULES_VERSION);
  /** Set by an old recording: a table with just the fields that it had under those rules. */
  declare asHashed?: (table: Table) => Pick<Table, 'signature' | 'members' | 'fields'>;
  /** By key, values that are worked out from the rest for actors to read, and so are not saved. Each call refreshes one. */
  declare derived?: ReadonlyMap<string, () => PatchedValue>;
  /** What an asset of the scenes in use holds. Whether any other is loaded hangs on timing, so it has nothing. */
  content: (id: number) => Content = () => undefined;
  /** The list of save slots, which a save itself changes, and which holds the time of day. */
  declare unhashed?: Tree<object>;
  /** Where the warnings of steps go. */
  warn?: (message: string) => void;
  /** Hears of each piece of work as it ends. Only the debugger's own world has this. */
  declare did?: (work: Work, by?: string) => void;
  /** Hears which updater has emitted an event. */
  declare onEmit?: (updater: string | undefined, event: string) => void;
  /**
   * From when a tick takes new input until it first ends, with the page's updaters that have been cued in it.
   * Any other tick is being run again, as on a seek or in a replay.
   */
  declare newTick?: { readonly tick: number; readonly cued: Set<string> };
  /** The host's listeners, if it has any. They are told of each emission as it is made, and change nothing. */
  declare listeners?: { want(event: string): boolean; note(event: string, payload: unknown): void };
  /** The events that entered the latest tick at its start. */
  entered: readonly Emission[] = [];
  readonly seed: Tree<number>;
  readonly allocate: Allocate;
  /** How many of the stores, in the order made, the updaters declare, and how many there were at the last swap. */
  readonly storeCount = { declared: 0, past: 0 };
  readonly #unread = new Map<string, Tree<UnreadEvents>>();
  readonly #bySignature = new Map<string, Table>();
  readonly #selections = new Map<string, Selection>();
  #capacity = FIRST_CAPACITY;

  constructor(seed: number, allocate: Allocate = allocateLocal) {
    this.seed = this.value(keys.seed, seed);
    this.allocate = allocate;
    this.slots = new Slots(FIRST_CAPACITY, allocate);
  }

  /** One more than the highest slot ever used: the number of rows that matter in every column. */
  get size(): number {
    return this.slots.size.now;
  }

  /** @internal A component's table, made on first use. */
  table({ signature }: Pick<AnyComponent, 'signature'>): Table {
    return this.#bySignature.get(signature) ?? this.#addTable(signature);
  }

  value<T>(name: string, initial: T, hashed?: (value: T) => unknown, check?: (value: T) => T): Tree<T> {
    const make = (): EngineValue => ({ tree: new Tree(name, initial), hashed, check }) as EngineValue;
    return obtain(this.values, name, make).tree as Tree<T>;
  }

  /** The stores made so far are there for good. Any other exists only from the tick that first edits it. */
  settleStores(): void {
    this.storeCount.declared = this.storeCount.past = this.stores.size;
  }

  resetStores(): void {
    this.dropStores(this.storeCount.declared);
    for (const tree of this.stores.values()) tree.restore(tree.initial);
  }

  dropStores(kept: number): void {
    for (const name of [...this.stores.keys()].slice(kept)) this.stores.delete(name);
  }

  store({ name, initial }: Pick<Store, 'name' | 'initial'>): Tree<object> {
    return obtain(this.stores, name, () => new Tree(keys.store(name), initial));
  }

  eventLists(name: string): Tree<EventLists> {
    return obtain(this.events, name, () => new Tree(keys.events(name), NO_EVENTS));
  }

  unreadEvents(reader: string, event: string): Tree<UnreadEvents> {
    const key = keys.unreadEvents(reader, event);
    const tree = this.value(key, NONE_UNREAD, (unread) => [payloadsOf(unread), unread.lost]);
    // Who has joined or left matters in the next scene too, so `dropEvents` does not get to know of those.
    if (!event.startsWith(SEAT_EVENT)) this.#unread.set(key, tree);
    return tree;
  }

  /** Events from outside the tick. They join those of the last tick's `late`, which every reader has yet to see. */
  bringEvents(name: string, payloads: readonly unknown[]): void {
    const lists = this.events.get(name);
    lists?.set({ ...lists.now.value, late: lists.now.value.late.concat(payloads) });
  }

  /** The payloads of one event among those that entered the latest tick at its start. */
  enteredAs(name: string): unknown[] {
    return this.entered.flatMap(({ event, payload }) => (event === name ? [payload] : []));
  }

  /** Forgets every event and pair that some reader has yet to see. */
  dropEvents(): void {
    for (const lists of this.events.values()) lists.set(NO_EVENTS);
    for (const tree of [...this.#unread.values(), this.setupEvents, this.pairsSeenBy] as Tree[]) tree.set(tree.initial);
    for (const list of this.pairLists.values()) list.clear();
  }

  pairList({ name, between: [a, b] }: Pairs): PairList {
    const make = (): PairList => new PairList(name, [this.table(a), this.table(b)], this.allocate);
    return obtain(this.pairLists, keys.pairs(a.name, b.name), make);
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

  reserve(entities: number): void {
    if (entities <= this.#capacity) return;
    while (this.#capacity < entities) this.#capacity *= 2;
    this.slots.resize(this.#capacity);
    for (const table of this.tables.values()) table.resize(this.#capacity);
  }

  spawn(): Entity {
    const entity = this.slots.next();
    this.reserve(entity + 1);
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
    this.swapping?.();
    this.slots.swap();
    for (const table of this.tables.values()) table.swap(this.size);
    for (const tree of this.stores.values()) tree.swap();
    for (const tree of this.events.values()) tree.swap();
    for (const list of this.pairLists.values()) list.swap();
    for (const { tree } of this.values.values()) tree.swap();
    this.storeCount.past = this.stores.size;
  }

  /** Discards everything since the last swap. */
  rollBack(): void {
    this.rollBacks++;
    this.dropStores(this.storeCount.past);
    this.slots.rollBack();
    for (const { tree } of this.values.values()) tree.rollBack();
    for (const group of [this.tables, this.stores, this.events, this.pairLists, this.#selections]) {
      for (const piece of group.values()) piece.rollBack();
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
}
