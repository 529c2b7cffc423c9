import { Body } from '../components/collider.ts';
import { Transform, Velocity } from '../components/transform.ts';
import type { AnyComponent } from '../definitions/component.ts';
import type { Column } from './column.ts';
import { usedTable } from './used-table.ts';
import type { World } from './world.ts';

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

/** Makes the built-in step that adds `Velocity × dt` to `Transform`, but for entities that an actor moves. */
export function createMotion(world: World, dt: number, spared: readonly AnyComponent[] = []): () => void {
  let moving = world.selection([Transform, Velocity], spared);
  let sparesBodies = false;
  const axes = ['x', 'y'].map((axis) => ({
    position: world.table(Transform).storage<Column<'f32'>>(axis),
    velocity: world.table(Velocity).storage<Column<'f32'>>(axis),
  }));
  return () => {
    // Bodies are moved by the solver. Asking for their table in a game without any would cost its memory.
    if (!sparesBodies && usedTable(world, Body)) {
      moving = world.selection([Transform, Velocity], [Body, ...spared]);
      sparesBodies = true;
    }
    const { count } = moving.refresh();
    if (count === 0) return;
    const list = moving.list.array;
    const unbroken = list[count - 1] - list[0] === count - 1;
    for (const { position, velocity } of axes) {
      if (unbroken) advanceRun(position.now.array, velocity.now.array, list[0], list[0] + count, dt);
      else advanceList(position.now.array, velocity.now.array, list, count, dt);
      position.markWritten();
    }
  };
}
