import type { AnyComponent } from '../definitions/component.ts';
import type { Allocate } from './block.ts';
import { Column } from './column.ts';
import { keys, type Side } from './keys.ts';
import type { Table } from './table.ts';

/** The numbers in a record. The first two are its entities, the lower first. */
export const PAIR_STRIDE = 6;

/** A record for each of some pairs of entities, after their count. It is saved, hashed and rolled back with the world. */
export class PairList {
  readonly name: string;
  readonly column: Column<'f32'>;
  /** The tables of the components that the two entities of a pair have. */
  readonly sides: readonly [Table, Table];

  constructor(name: string, sides: readonly [Table, Table], allocate: Allocate) {
    this.name = name;
    this.column = new Column(keys.pairs(sides[0].name, sides[1].name), 'f32', 1 + 16 * PAIR_STRIDE, allocate);
    this.sides = sides;
  }

  records(side: Side): Float32Array {
    const { array } = this.column[side];
    return array.subarray(0, 1 + array[0] * PAIR_STRIDE);
  }

  clear(): void {
    this.column.now.array[0] = 0;
    this.column.markWritten();
  }

  swap(): void {
    const length = 1 + this.column.now.array[0] * PAIR_STRIDE;
    this.column.past.reserve(length);
    this.column.swap(length);
  }

  rollBack(): void {
    this.column.rollBack();
  }
}

export interface Pairs {
  /** It stands in hashes and in files. */
  readonly name: string;
  readonly between: readonly [AnyComponent, AnyComponent];
}
