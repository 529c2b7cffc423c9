import { Block, allocateLocal, type ArrayKind, type NumberArray } from '../../world/block.ts';
import type { Column } from '../../world/column.ts';

/** What a column held: in some rows, or without `rows` in all that were in use. */
export interface OldColumn {
  readonly column: Column;
  readonly rows: Int32Array | undefined;
  readonly block: Block;
  readonly start: number;
  readonly length: number;
}

// An access that meets all five kinds of array is many times slower than one that meets four, so `f32` has its own.

function gather(from: NumberArray, rows: Int32Array, to: Float64Array, start: number): void {
  if (from instanceof Float32Array) for (let n = 0; n < rows.length; n++) to[start + n] = from[rows[n]];
  else for (let n = 0; n < rows.length; n++) to[start + n] = from[rows[n]];
}

/** Puts the old values in an array whose rows from `end` on are zero. */
export function putBack({ rows, block, start, length }: OldColumn, to: NumberArray, end: number): void {
  const from = block.array;
  if (!rows) to.fill(0, length, end).set(from.subarray(start, start + length));
  else if (to instanceof Float32Array) for (let n = 0; n < length; n++) to[rows[n]] = Math.fround(from[start + n]);
  else for (let n = 0; n < length; n++) to[rows[n]] = from[start + n];
}

/** The old values of the columns that one tick changed, in memory that is used again for a later tick. */
export class ColumnUndo {
  entries: OldColumn[] = [];
  readonly #blocks: Partial<Record<ArrayKind, Block>> = {};
  readonly #used: Record<ArrayKind, number> = { f32: 0, f64: 0, i32: 0, u32: 0, u8: 0 };

  clear(): void {
    const used = this.#used;
    used.f32 = used.f64 = used.i32 = used.u32 = used.u8 = 0;
    this.entries = [];
  }

  keepFirst(column: Column, length: number): void {
    const { block, start } = this.#add(column, undefined, column.past.kind, length);
    block.array.set(column.past.array.subarray(0, length), start);
  }

  keepRows(column: Column, rows: Int32Array): void {
    const { block, start } = this.#add(column, rows, 'f64', rows.length);
    gather(column.past.array, rows, block.array as Float64Array, start);
  }

  #add(column: Column, rows: Int32Array | undefined, kind: ArrayKind, length: number): OldColumn {
    const block = (this.#blocks[kind] ??= new Block(kind, kind, length, allocateLocal));
    const entry = { column, rows, block, start: this.#used[kind], length };
    block.reserve((this.#used[kind] += length));
    this.entries.push(entry);
    return entry;
  }
}

/** What it takes to undo some ticks, given oldest first: for each column, the entries to put back, from last to first. */
export function oldColumns(ticks: readonly { readonly columns: ColumnUndo }[]): Map<Column, OldColumn[]> {
  const found = new Map<Column, OldColumn[]>();
  for (const { columns } of ticks) {
    for (const entry of columns.entries) {
      const entries = found.get(entry.column);
      if (!entries) found.set(entry.column, [entry]);
      // A whole copy makes all later ones needless.
      else if (entries[entries.length - 1].rows) entries.push(entry);
    }
  }
  return found;
}
