import type { Part } from '../../../src/core/definitions/component.ts';
import { registry } from '../../../src/core/definitions/registry.ts';
import { viewOf } from '../../../src/core/definitions/view.ts';
import { StepRunner } from '../../../src/core/feature-api/step-runner.ts';
import type { StepPhase } from '../../../src/core/feature-api/step.ts';
import { referTo } from '../../../src/core/world/reference.ts';
import { World } from '../../../src/core/world/world.ts';
import { Transform } from '../../../src/features/transform/transform.ts';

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

/** Runs the built-in features' steps of one phase on a bare world. */
export function stepperOf(world: World, phase: StepPhase, tickRate = 60, size = {}) {
  const runner = new StepRunner(world, { registry, features: [], actors: [], tickRate, view: viewOf(size) });
  return () => runner.run(phase);
}
