import { Transform, Velocity } from '../components/transform.ts';
import type { Column } from './column.ts';
import type { World } from './world.ts';

function advanceRun(position: Float32Array, velocity: Float32Array, from: number, to: number, dt: number): void {
  for (let entity = from; entity < to; entity++) position[entity] += velocity[entity] * dt;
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

/** Makes the built-in step that adds `Velocity × dt` to `Transform`. */
export function createMotion(world: World, dt: number): () => void {
  const moving = world.selection([Transform, Velocity]);
  const axes = ['x', 'y'].map((axis) => ({
    position: world.table(Transform).storage<Column<'f32'>>(axis),
    velocity: world.table(Velocity).storage<Column<'f32'>>(axis),
  }));
  return () => {
    const { count } = moving.refresh(world.size);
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
