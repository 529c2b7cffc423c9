import type { DataRows } from '../values/patches.ts';
import { wordsFor } from '../world/bits.ts';
import { arrayOver, type ArrayKind, type ArrayOf } from '../world/block.ts';
import type { Column } from '../world/column.ts';
import { PAIR_STRIDE } from '../world/pair-list.ts';
import type { Tree } from '../world/tree.ts';
import type { World } from '../world/world.ts';
import { asPlain, type Checkpoint } from './checkpoint.ts';
import { oldColumns, putBack } from './undo/column-undo.ts';
import type { TickUndo } from './undo/tick-undo.ts';
import { oldTrees, valueOf } from './undo/tree-undo.ts';

/** The world as the first of these ticks found it. The world itself is left as it is. */
export function checkpointBefore(world: World, ticks: readonly TickUndo[]): Checkpoint {
  const [{ tick, size, resting, stores }] = ticks;
  const [columns, trees] = [oldColumns(ticks), oldTrees(ticks)];
  const whole = <Kind extends ArrayKind>(column: Column<Kind>): ArrayOf<Kind> => {
    const { kind, array } = column.past;
    const copy = arrayOver(kind, new ArrayBuffer(array.byteLength));
    copy.set(array);
    for (const entry of columns.get(column)?.toReversed() ?? []) putBack(entry, copy, copy.length);
    return copy;
  };
  const value = <T>(tree: Tree<T>): T =>
    valueOf(trees.get(tree) ?? { tree, value: tree.past.value, patched: false, rows: undefined }) as T;
  return {
    tick,
    generations: whole(world.slots.generations).slice(0, size),
    resting,
    tables: [...world.tables.values()]
      .map((table) => ({ table, members: whole(table.members).slice(0, wordsFor(size)) }))
      .filter(({ members }) => members.some((word) => word !== 0))
      .map(({ table: { signature, fields }, members }) => ({
        signature,
        members,
        fields: fields.map((field) =>
          field.kind === 'data' ? value<DataRows>(field.storage) : whole(field.storage).slice(0, size),
        ),
      })),
    stores: [...world.stores]
      .slice(0, stores)
      .map(([name, tree]) => ({ name, value: value(tree), initial: tree.initial })),
    events: [...world.events].map(([name, tree]) => [name, value(tree)]),
    contacts: [...world.pairLists.values()].map(({ name, column }) => {
      const records = whole(column);
      return [name, records.slice(0, 1 + records[0] * PAIR_STRIDE)];
    }),
    values: Object.fromEntries([...world.values].map(([name, { tree }]) => [name, asPlain(value(tree))])),
  };
}
