const KEY = 1 << 16;

/** Every overlapping pair of fewer than 65,536 boxes, in the form that `pairKeys` gives. */
export function brutePairs(boxes: Float32Array): Uint32Array {
  const keys: number[] = [];
  for (let a = 0; a < boxes.length; a += 4) {
    for (let b = a + 4; b < boxes.length; b += 4) {
      if (boxes[a] > boxes[b + 2] || boxes[b] > boxes[a + 2]) continue;
      if (boxes[a + 1] <= boxes[b + 3] && boxes[b + 1] <= boxes[a + 3]) keys.push((a / 4) * KEY + b / 4);
    }
  }
  return Uint32Array.from(keys);
}

export function bruteSearch(boxes: Float32Array, [minX, minY, maxX, maxY]: readonly number[]): Uint32Array {
  const found: number[] = [];
  for (let a = 0; a < boxes.length; a += 4) {
    if (boxes[a] <= maxX && boxes[a + 1] <= maxY && boxes[a + 2] >= minX && boxes[a + 3] >= minY) found.push(a / 4);
  }
  return Uint32Array.from(found);
}

/** One sorted number a pair. A repeated or reversed pair stays visible. */
export function pairKeys(pairs: Uint32Array): Uint32Array {
  const keys = new Uint32Array(pairs.length / 2);
  for (let k = 0; k < keys.length; k++) keys[k] = pairs[2 * k] * KEY + pairs[2 * k + 1];
  return keys.sort();
}
