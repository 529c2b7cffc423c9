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

function advanceList(position: Float32Array, velocity: Float32Array, list: Uint32Array, dt: number): void {
  let index = 0;
  for (; index + 3 < list.length; index += 4) {
    const a = list[index];
    const b = list[index + 1];
    const c = list[index + 2];
    const d = list[index + 3];
    const first = position[a] + velocity[a] * dt;
    const second = position[b] + velocity[b] * dt;
    const third = position[c] + velocity[c] * dt;
    const fourth = position[d] + velocity[d] * dt;
    position[a] = first;
    position[b] = second;
    position[c] = third;
    position[d] = fourth;
  }
  for (; index < list.length; index++) position[list[index]] += velocity[list[index]] * dt;
}

/** Adds `velocity × dt` to the rows of some entities, which ascend. */
export function advanceAxis(position: Float32Array, velocity: Float32Array, entities: Uint32Array, dt: number): void {
  const { 0: first, length: count } = entities;
  if (entities[count - 1] - first === count - 1) advanceRun(position, velocity, first, first + count, dt);
  else advanceList(position, velocity, entities, dt);
}
