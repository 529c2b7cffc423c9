import type { ContactList } from '../../../src/collision/contact-list.ts';
import { targetOf, type SpaceAccess, type Target } from '../../../src/definitions/access.ts';
import type { Updater } from '../../../src/definitions/updater.ts';
import { wordsFor } from '../../../src/world/bits.ts';
import type { Block } from '../../../src/world/block.ts';
import type { Column } from '../../../src/world/column.ts';
import type { Selection } from '../../../src/world/selection.ts';
import type { Journal } from '../../../src/world/tree.ts';
import type { World } from '../../../src/world/world.ts';
import type { Feed } from '../../transports/feed.ts';

/** The pieces of the world that one updater has declared. */
export class Needs {
  readonly selection: Selection | undefined;
  /** The stores and `data` fields that it may patch, by key. */
  readonly patchable = new Map<string, Journal>();
  readonly #world: World;
  readonly #parallel: boolean;
  readonly #written: Column[] = [];
  readonly #read: Block[] = [];
  readonly #values: Journal[];
  readonly #members: Block[] = [];
  readonly #contacts: ContactList[] = [];

  constructor(world: World, { name, each, without, accesses, parallel }: Updater, pointers = false) {
    this.#world = world;
    this.#parallel = parallel;
    this.#values = [world.input.now, world.seed.now];
    if (pointers) this.#values.push(world.input.past);
    this.selection = each.length > 0 ? world.selection(each, without) : undefined;
    for (const access of Object.values(accesses)) {
      if (access.kind === 'contacts') this.#contacts.push(world.contactList(access.a, access.b));
      else if (access.kind === 'space') this.#addSpace(access);
      else if (access.kind === 'all') for (const component of access.among) world.table(component);
      else if (access.kind === 'event')
        this.#values.push(world.eventLists(access.name).now, world.unreadEvents(name, access.name).now);
      else this.#add(targetOf(access) as Target, access.kind);
    }
    if (this.#contacts.length > 0) this.#values.push(world.contactsSeenBy.now);
    const written = new Set(this.#written.map(({ now }) => now));
    this.#read = this.#read.filter((block) => !written.has(block));
  }

  /** Call once a tick, before the first of the updater's ranges is supplied. */
  markWritten(): void {
    for (const column of this.#written) column.markWritten();
  }

  /** Feeds an actor that is to run the part of the selection from `from` up to `to`. */
  supply(feed: Feed, from: number, to: number): void {
    const { size, slots, tables } = this.#world;
    feed.read(slots.generations.now, 0, size);
    for (const { members } of tables.values()) feed.read(members.now, 0, wordsFor(size));
    for (const block of this.#members) feed.read(block, 0, wordsFor(size));
    for (const block of this.#read) feed.read(block, 0, size);
    for (const journal of this.#values) feed.value(journal);
    for (const list of this.#contacts) feed.read(list.column.now, 0, list.records('now').length);
    const list = this.selection?.list;
    if (list) feed.read(list, from, to);
    const split = this.#parallel && list !== undefined;
    const first = split ? list.array[from] : 0;
    const end = split ? list.array[to - 1] + 1 : size;
    for (const { now } of this.#written) feed.write(now, first, end);
  }

  #addSpace({ side, among, reads }: SpaceAccess): void {
    for (const component of reads) this.#add(component, side);
    for (const component of among) this.#members.push(this.#world.table(component).members[side]);
  }

  #add(target: Target, mode: string): void {
    const side = mode === 'past' ? 'past' : 'now';
    const { columns, trees } =
      target.kind === 'store' ? { columns: [], trees: [this.#world.store(target)] } : this.#world.table(target);
    for (const column of columns) {
      if (mode === 'write') this.#written.push(column);
      else this.#read.push(column[side]);
    }
    for (const tree of trees) {
      this.#values.push(tree[side]);
      if (mode === 'write') this.patchable.set(tree.now.key, tree.now);
    }
  }
}
