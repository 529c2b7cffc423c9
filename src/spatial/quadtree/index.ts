export { Quadtree } from './quadtree.ts';
export type { QuadtreeHit, QuadtreeNode, QuadtreeOptions } from './types.ts';
