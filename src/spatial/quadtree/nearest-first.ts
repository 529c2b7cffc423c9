import type { Box } from './box.ts';
import { Node, type Entry } from './node.ts';

interface Candidate<T> {
  readonly distance: number;
  readonly order: number;
  readonly target: Node<T> | Entry<T>;
}

function before<T>(a: Candidate<T>, b: Candidate<T>): boolean {
  return a.distance < b.distance || (a.distance === b.distance && a.order < b.order);
}

/** Gives out a tree's entries by distance, then by insertion, and opens only the nodes needed for that. */
export class NearestFirst<T> {
  readonly #heap: Candidate<T>[] = [];
  readonly #measure: (box: Box) => number;
  readonly #within: number;

  /** `measure` gives NaN for a box to leave out, and never more for a box than for one inside it. */
  constructor(root: Node<T>, within: number, measure: (box: Box) => number) {
    this.#measure = measure;
    this.#within = within;
    if (root.count > 0) this.#offer(root);
  }

  next(): Entry<T> | undefined {
    while (this.#heap.length > 0) {
      const target = this.#take();
      if (!(target instanceof Node)) return target;
      for (const entry of target.entries) this.#offer(entry);
      if (target.children) for (const child of target.children) if (child.count > 0) this.#offer(child);
    }
    return undefined;
  }

  #offer(target: Node<T> | Entry<T>): void {
    const distance = this.#measure(target);
    if (!(distance <= this.#within)) return;
    const heap = this.#heap;
    const added = { distance, order: target.order, target };
    let at = heap.length;
    for (; at > 0 && before(added, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = added;
  }

  #take(): Node<T> | Entry<T> {
    const heap = this.#heap;
    const { target } = heap[0];
    const size = heap.length - 1;
    const last = heap[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && before(heap[child + 1], heap[child])) child++;
      if (!before(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    heap.pop();
    return target;
  }
}
