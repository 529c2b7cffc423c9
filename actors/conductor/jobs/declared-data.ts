import { targetOf, type Target } from '../../../src/core/updaters/access.ts';
import type { QueryPlan, QuerySupplier } from '../../../src/core/updaters/query.ts';
import type { Updater } from '../../../src/core/updaters/updater.ts';
import { wordsFor } from '../../../src/core/world/bits.ts';
import type { Block } from '../../../src/core/world/block.ts';
import type { Column } from '../../../src/core/world/column.ts';
import type { Selection } from '../../../src/core/world/selection.ts';
import type { PatchedValue } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { Feed } from '../../transports/feed.ts';

/** The pieces of the world that one updater has declared. */
export class DeclaredData {
  readonly selection: Selection | undefined;
  /** The stores and `data` fields that it may patch, by key. */
  readonly patchable = new Map<string, PatchedValue>();
  /** The keys of the `data` fields that its queries look at. */
  readonly queried: string[] = [];
  readonly #world: World;
  readonly #parallel: boolean;
  readonly #written: Column[] = [];
  readonly #read: Block[] = [];
  readonly #values: PatchedValue[];
  readonly #suppliers: QuerySupplier[] = [];

  constructor(world: World, { name, each, without, accesses, parallel }: Updater, pointers = false) {
    this.#world = world;
    this.#parallel = parallel;
    this.#values = [world.input.now, world.seed.now];
    if (pointers) this.#values.push(world.input.past);
    this.selection = each.length > 0 ? world.selection(each, without) : undefined;
    for (const access of Object.values(accesses)) {
      if (access.kind === 'query') this.#addQuery(access);
      else if (access.kind === 'all') for (const component of access.among) world.table(component);
      else if (access.kind === 'event')
        this.#values.push(world.eventLists(access.name).now, world.unreadEvents(name, access.name).now);
      else this.#add(targetOf(access) as Target, access.kind);
    }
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
    for (const block of this.#read) feed.read(block, 0, size);
    for (const patchedValue of this.#values) feed.value(patchedValue);
    for (const supplier of this.#suppliers) supplier(feed);
    const list = this.selection?.list;
    if (list) feed.read(list, from, to);
    const split = this.#parallel && list !== undefined && to - from < (this.selection as Selection).count;
    const first = split ? list.array[from] : 0;
    const end = split ? list.array[to - 1] + 1 : size;
    for (const { now } of this.#written) feed.write(now, first, end);
  }

  #addQuery(query: QueryPlan): void {
    const { side, reads, supplier } = query;
    for (const component of reads) {
      this.#add(component, side);
      for (const tree of this.#world.table(component).trees) this.queried.push(tree[side].key);
    }
    this.#suppliers.push(supplier(this.#world, side));
    const written = query.changes && this.#world.values.get(query.value!.name)!.tree.now;
    if (written) this.patchable.set(written.key, written);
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
