/** Nodes by ascending key. Of two with the same key, the one with the lower `tie` comes first. */
export class NodeHeap {
  size = 0;
  #nodes = new Int32Array(256);
  /** A key and a tie for each. */
  #keys = new Float64Array(512);

  push(node: number, key: number, tie: number): void {
    if (this.size === this.#nodes.length) {
      const nodes = this.#nodes;
      const keys = this.#keys;
      (this.#nodes = new Int32Array(2 * nodes.length)).set(nodes);
      (this.#keys = new Float64Array(2 * keys.length)).set(keys);
    }
    const nodes = this.#nodes;
    const keys = this.#keys;
    let place = this.size++;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (keys[2 * parent] < key || (keys[2 * parent] === key && keys[2 * parent + 1] <= tie)) break;
      nodes[place] = nodes[parent];
      keys[2 * place] = keys[2 * parent];
      keys[2 * place + 1] = keys[2 * parent + 1];
      place = parent;
    }
    nodes[place] = node;
    keys[2 * place] = key;
    keys[2 * place + 1] = tie;
  }

  pop(): number {
    const nodes = this.#nodes;
    const keys = this.#keys;
    const first = nodes[0];
    const size = --this.size;
    const key = keys[2 * size];
    const tie = keys[2 * size + 1];
    let place = 0;
    for (let child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size) {
        const lead = keys[2 * child + 2] - keys[2 * child];
        if (lead < 0 || (lead === 0 && keys[2 * child + 3] < keys[2 * child + 1])) child++;
      }
      if (keys[2 * child] > key || (keys[2 * child] === key && keys[2 * child + 1] >= tie)) break;
      nodes[place] = nodes[child];
      keys[2 * place] = keys[2 * child];
      keys[2 * place + 1] = keys[2 * child + 1];
      place = child;
    }
    nodes[place] = nodes[size];
    keys[2 * place] = key;
    keys[2 * place + 1] = tie;
    return first;
  }
}
