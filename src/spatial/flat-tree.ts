import { Arena } from './arena.ts';
import { buildAdaptive, buildFixed } from './build-tree.ts';
import { collectPairs } from './collect-pairs.ts';
import { IndexList } from './index-list.ts';
import { listLeaves } from './list-leaves.ts';
import { forgetTables, query, searchNode } from './search-tree.ts';
import { MAX_DEPTH, checkTreeOptions, type FlatTreeOptions } from './tree-options.ts';

/** A quadtree over typed arrays, made to be rebuilt every tick. Boxes that only touch count as overlapping. */
export class FlatTree {
  private readonly maxObjects: number;
  private readonly maxDepth: number;
  private readonly fixedDepth: number | undefined;
  private readonly arena: Arena = new Arena();
  private readonly pairList: IndexList = new IndexList();
  private readonly found: IndexList = new IndexList();

  constructor({ maxObjects = 384, maxDepth = MAX_DEPTH, fixedDepth }: FlatTreeOptions = {}) {
    checkTreeOptions({ maxObjects, maxDepth, fixedDepth });
    this.maxObjects = maxObjects;
    this.maxDepth = maxDepth;
    this.fixedDepth = fixedDepth;
  }

  /** The memory held, not counting the caller's boxes. */
  get bytes(): number {
    return this.arena.bytes + this.pairList.items.byteLength + this.found.items.byteLength;
  }

  /**
   * Indexes the first `count` boxes, each `minX, minY, maxX, maxY`, finite and with min <= max.
   * They are not copied, and must not change while the tree is in use.
   */
  build(boxes: Float32Array, count: number): void {
    this.arena.boxes = boxes;
    this.arena.boxCount = count;
    if (this.fixedDepth === undefined) buildAdaptive(this.arena, this.maxObjects, this.maxDepth);
    else buildFixed(this.arena, this.fixedDepth);
    forgetTables(this.arena);
  }

  /** `i, j` with `i < j` for each pair that overlaps, once. The next call of `pairs` overwrites the view. */
  pairs(): Uint32Array {
    collectPairs(this.arena, this.pairList);
    return this.pairList.view();
  }

  /** Each box that overlaps the rectangle, once. The next call of `search` overwrites the view. */
  search(minX: number, minY: number, maxX: number, maxY: number): Uint32Array {
    const { arena, found } = this;
    found.length = 0;
    if (arena.boxCount > 0 && minX <= maxX && minY <= maxY) {
      query[0] = minX;
      query[1] = minY;
      query[2] = maxX;
      query[3] = maxY;
      searchNode(arena, arena.nodes[0], 0, found);
    }
    return found.view();
  }

  /** `minX, minY, maxX, maxY` for each leaf, in a new array, for drawing. */
  leaves(): Float32Array {
    return listLeaves(this.arena);
  }
}
