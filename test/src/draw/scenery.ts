import { Transform } from '../../../src/components/transform.ts';
import type { Part } from '../../../src/definitions/component.ts';
import { referTo } from '../../../src/world/reference.ts';
import { World } from '../../../src/world/world.ts';

export function add(world: World, entity: number, ...parts: Part[]): number {
  const refer = (target: number) => (target < 0 ? 0 : referTo(world.slots.generations.now.array, target));
  for (const { component, values } of parts) world.table(component).set(entity, values, 0, refer);
  return entity;
}

export function spawn(world: World, ...parts: Part[]): number {
  return add(world, world.spawn(), ...parts);
}

/** A world between ticks, with one entity for each list of parts. */
export function worldOf(...entities: Part[][]): World {
  const world = new World(1);
  for (const parts of entities) spawn(world, ...parts);
  world.swap();
  return world;
}

export function at(x: number, y: number, rest: Parameters<typeof Transform>[0] = {}): Part {
  return Transform({ x, y, ...rest });
}
