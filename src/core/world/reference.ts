import { MAX_ENTITIES, type Entity } from '../values/entity.ts';

// A slot's generation rises at each spawn and each despawn, so it is odd while the slot is in use.
// It wraps at 31 bits, which with the slot's 22 fills the 53 that a double holds exactly.

export function nextGeneration(generation: number): number {
  return (generation + 1) & 0x7fffffff;
}

export function isAlive(generations: Uint32Array, entity: Entity): boolean {
  return (generations[entity] & 1) === 1;
}

/** What a `ref` column stores for an entity. 0 refers to nothing. */
export function referTo(generations: Uint32Array, entity: Entity): number {
  return isAlive(generations, entity) ? generations[entity] * MAX_ENTITIES + entity : 0;
}

/** The entity behind a stored reference, or null if it is gone. */
export function follow(generations: Uint32Array, reference: number): Entity | null {
  const entity = reference % MAX_ENTITIES;
  return reference > 0 && referTo(generations, entity) === reference ? entity : null;
}
