import type { Rect, Vec2 } from '../../math/index.ts';

/** When a `Quadtree` splits a node, and how deep it goes. */
export interface QuadtreeOptions {
  /** A leaf splits when it holds more items than this. The default is 16. */
  readonly maxObjects?: number;
  /** A leaf this deep never splits. The root is at 0, and the default is 12. */
  readonly maxDepth?: number;
  /** Builds every node down to this depth at once, and never splits or merges. Excludes the other options. */
  readonly fixedDepth?: number;
}

/** A copy of one node: its cell, and what it held when asked. */
export interface QuadtreeNode extends Readonly<Rect> {
  readonly depth: number;
  readonly leaf: boolean;
  /** The items in this node or below it. Each item is in one leaf, the one nearest to its box's center. */
  readonly count: number;
}

/** Where a ray first meets an item's box. */
export interface QuadtreeHit<T> extends Readonly<Vec2> {
  readonly item: T;
  readonly distance: number;
  /** The unit vector out of the side that was hit, or 0, 0 if the ray starts inside. */
  readonly normalX: number;
  readonly normalY: number;
}
