import { overlaps, type Box } from './box.ts';
import type { Node } from './node.ts';
import type { QuadtreeNode } from './types.ts';

export function describeNode<T>({ cell, depth, children, count }: Node<T>): QuadtreeNode {
  const { minX, minY, maxX, maxY } = cell;
  return { x: minX, y: minY, width: maxX - minX, height: maxY - minY, depth, leaf: !children, count };
}

/** The nodes whose cells meet `area`, each before its children. */
export function listNodes<T>(node: Node<T>, area: Box, found: QuadtreeNode[]): QuadtreeNode[] {
  if (!overlaps(node.cell, area)) return found;
  found.push(describeNode(node));
  if (node.children) for (const child of node.children) listNodes(child, area, found);
  return found;
}
