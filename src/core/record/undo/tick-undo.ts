import type { Entity } from '../../values/entity.ts';
import { wordsFor } from '../../world/bits.ts';
import { PAIR_STRIDE } from '../../world/pair-list.ts';
import type { Table } from '../../world/table.ts';
import type { Tree } from '../../world/tree.ts';
import type { World } from '../../world/world.ts';
import { ColumnUndo, oldColumns, putBack } from './column-undo.ts';
import { oldTreeOf, oldTrees, putBackTree, type OldTree } from './tree-undo.ts';

/** With more than one row in this many touched, it is quicker to copy a whole column. */
const ROWS_TO_A_TOUCH = 8;

/** What a swap overwrites in the past. It costs by what the tick has changed, and not by what the world holds. */
export class TickUndo {
  tick = 0;
  size = 0;
  resting: readonly Entity[] = [];
  /** How many stores the world had. */
  stores = 0;
  readonly columns = new ColumnUndo();
  trees: OldTree[] = [];
  touched: (readonly [Table, Int32Array])[] = [];

  /** Call just before a swap. */
  take(world: World): this {
    const { slots } = world;
    this.tick = world.tick;
    this.size = slots.size.past;
    this.resting = slots.resting;
    this.stores = world.storeCount.past;
    this.columns.clear();
    this.trees = [];
    this.touched = [];
    if (slots.touched.length > 0) this.columns.keepFirst(slots.generations, this.size);
    for (const table of world.tables.values()) this.#takeTable(table);
    for (const { column } of world.pairLists.values())
      if (column.written) this.columns.keepFirst(column, 1 + column.past.array[0] * PAIR_STRIDE);
    for (const tree of world.stores.values()) this.#takeTree(tree);
    for (const tree of world.events.values()) this.#takeTree(tree);
    for (const { tree } of world.values.values()) this.#takeTree(tree);
    return this;
  }

  #takeTable(table: Table): void {
    const { columns, size } = this;
    const { members, touched } = table;
    const rows = touched.length > 0 ? touched.slice() : undefined;
    if (rows) this.touched.push([table, rows]);
    if (members.written) columns.keepFirst(members, wordsFor(size));
    for (const column of table.columns) {
      if (column.written || touched.length * ROWS_TO_A_TOUCH > size) columns.keepFirst(column, size);
      else if (rows) columns.keepRows(column, rows);
    }
    for (const tree of table.trees) this.#takeTree(tree);
  }

  #takeTree(tree: Tree): void {
    const old = oldTreeOf(tree);
    if (old) this.trees.push(old);
  }
}

/**
 * Returns the world to where the first of these ticks began. It writes the old values to the future and swaps, as a
 * tick does. So replicas, draw lists and the grid of walls follow at a cost by what differs, and no array moves.
 */
export function undoTicks(world: World, ticks: readonly TickUndo[]): void {
  const [{ tick, size, resting, stores }] = ticks;
  const { slots, size: end } = world;
  for (const { touched } of ticks)
    for (const [table, rows] of touched) for (let n = 0; n < rows.length; n++) table.include(rows[n]);
  const columns = oldColumns(ticks);
  const slotsDiffer = columns.has(slots.generations) || resting.length + slots.resting.length > 0;
  for (const [column, entries] of columns) {
    const array = column.now.reserve(entries[entries.length - 1].rows ? 0 : entries[entries.length - 1].length);
    for (let at = entries.length - 1; at >= 0; at--) putBack(entries[at], array, end);
    if (entries[entries.length - 1].rows) column.now.version++;
    else column.markWritten();
    if (size < end) for (const block of [column.now, column.past]) block.clears++;
  }
  for (const old of oldTrees(ticks).values()) putBackTree(old);
  if (stores < world.stores.size) world.dropStores(stores);
  world.undoing?.();
  world.swap();
  if (slotsDiffer) slots.restore(slots.generations.now.array.subarray(0, size), resting);
  world.tick = tick;
  world.entered = [];
  world.restores++;
  world.undos++;
}
