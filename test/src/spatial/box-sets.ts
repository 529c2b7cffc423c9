/** Numbers in [0, 1) that depend only on the seed. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return (): number => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 0x1_0000_0000;
  };
}

/** `count` boxes, each given by `place` as `x, y, width, height`. */
export function makeBoxes(count: number, place: (index: number) => readonly number[]): Float32Array {
  const boxes = new Float32Array(4 * count);
  for (let index = 0; index < count; index++) {
    const [x, y, width, height] = place(index);
    boxes.set([x, y, x + width, y + height], 4 * index);
  }
  return boxes;
}

/** Boxes of 4 to 16 px, spread evenly over a square of side 32 √count. */
export function uniformBoxes(count: number, seed: number = 1): Float32Array {
  const random = seededRandom(seed);
  const side = 32 * Math.sqrt(count);
  return makeBoxes(count, () => [random() * side, random() * side, 4 + 12 * random(), 4 + 12 * random()]);
}

/** The same boxes in 32 gaussian clumps, each with a deviation of a fiftieth of the square's side. */
export function clusteredBoxes(count: number, seed: number = 1): Float32Array {
  const random = seededRandom(seed);
  const side = 32 * Math.sqrt(count);
  const centres = Array.from({ length: 32 }, () => [random() * side, random() * side]);
  return makeBoxes(count, () => {
    const [x, y] = centres[Math.floor(random() * centres.length)];
    const radius = (side / 50) * Math.sqrt(-2 * Math.log(1 - random()));
    const angle = 2 * Math.PI * random();
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), 4 + 12 * random(), 4 + 12 * random()];
  });
}

/** As uniform, but 3% of the boxes are up to a hundred times larger, each doubling of size as likely as the next. */
export function mixedBoxes(count: number, seed: number = 1): Float32Array {
  const random = seededRandom(seed);
  const side = 32 * Math.sqrt(count);
  return makeBoxes(count, () => {
    const scale = random() < 0.03 ? Math.pow(100, random()) : 1;
    return [random() * side, random() * side, scale * (4 + 12 * random()), scale * (4 + 12 * random())];
  });
}
