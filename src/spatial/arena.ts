/**
 * A node is a run of quadtree levels taken in one jump: a grid whose sides are powers of two.
 * Nodes are pooled, and overwritten by the next build.
 */
export class GridNode {
  originX: number = 0.5;
  originY: number = 0.5;
  /** Steps to a unit of length. */
  scaleX: number = 0.5;
  scaleY: number = 0.5;
  columns: number = 1;
  rows: number = 1;
  firstCell: number = 0;
}

/** All that a tree holds. Buffers only grow, so a steady scene allocates nothing. */
export class Arena {
  boxes: Float32Array = new Float32Array(0);
  boxCount: number = 0;

  readonly nodes: GridNode[] = [];
  nodeCount: number = 0;

  /** `start, end` in `entries` for a leaf; `~node, ~node` for a cell that was split. */
  cells: Int32Array = new Int32Array(0);
  cellCount: number = 0;

  /** `box, footprint`, the entries of a leaf side by side. Positions count integers, not entries. */
  entries: Int32Array = new Int32Array(0);
  entriesEnd: number = 0;

  /** `box, footprint, cell`: one node's entries before they are sorted into its cells. */
  unsorted: Int32Array = new Int32Array(0);

  /** Block tables of the leaves that searches have reached since the last build. */
  tables: Int32Array = new Int32Array(0);
  tablesEnd: number = 0;
  tableOfCell: Int32Array = new Int32Array(0);

  get bytes(): number {
    const nodeBytes = 144;
    const integers =
      this.cells.length + this.entries.length + this.unsorted.length + this.tables.length + this.tableOfCell.length;
    return 4 * integers + this.nodes.length * nodeBytes;
  }
}

/** `buffer` if it has room for `length` integers, else a larger copy. */
export function withRoom(buffer: Int32Array, length: number): Int32Array {
  if (length <= buffer.length) return buffer;
  const larger = new Int32Array(length + (length >>> 2));
  larger.set(buffer);
  return larger;
}
