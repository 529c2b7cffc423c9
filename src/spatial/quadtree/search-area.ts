import { distanceTo, overlaps, type Box } from './box.ts';
import type { Entry, Node } from './node.ts';

export function searchBox<T>(node: Node<T>, area: Box, found: Entry<T>[]): Entry<T>[] {
  if (node.children) {
    for (const child of node.children) if (overlaps(child, area)) searchBox(child, area, found);
  } else {
    for (const entry of node.entries) if (overlaps(entry, area)) found.push(entry);
  }
  return found;
}

export function searchCircle<T>(node: Node<T>, x: number, y: number, radius: number, found: Entry<T>[]): Entry<T>[] {
  if (node.children) {
    for (const child of node.children) if (distanceTo(child, x, y) <= radius) searchCircle(child, x, y, radius, found);
  } else {
    for (const entry of node.entries) if (distanceTo(entry, x, y) <= radius) found.push(entry);
  }
  return found;
}
