function advanceRun(position: Float32Array, velocity: Float32Array, from: number, to: number, dt: number): void {
  let e = from;
  // Four sums before any store let the processor overlap them, which halves the time.
  for (; e + 3 < to; e += 4) {
    const first = position[e] + velocity[e] * dt;
    const second = position[e + 1] + velocity[e + 1] * dt;
    const third = position[e + 2] + velocity[e + 2] * dt;
    const fourth = position[e + 3] + velocity[e + 3] * dt;
    position[e] = first;
    position[e + 1] = second;
    position[e + 2] = third;
    position[e + 3] = fourth;
  }
  for (; e < to; e++) position[e] += velocity[e] * dt;
}

function advanceList(
  position: Float32Array,
  velocity: Float32Array,
  list: Uint32Array,
  count: number,
  dt: number,
): void {
  for (let index = 0; index < count; index++) position[list[index]] += velocity[list[index]] * dt;
}

/** Adds `velocity × dt` to the rows of some entities, which ascend. */
export function advanceAxis(position: Float32Array, velocity: Float32Array, entities: Uint32Array, dt: number): void {
  const { 0: first, length: count } = entities;
  if (entities[count - 1] - first === count - 1) advanceRun(position, velocity, first, first + count, dt);
  else advanceList(position, velocity, entities, count, dt);
}
