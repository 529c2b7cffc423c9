import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';

/** A slot number, which indexes every column. */
export type Entity = number;

/** The most entities a world holds at once. */
export const MAX_ENTITIES = 4_194_304;

/**
 * An entity that an updater has asked for and that gets its slot at the end of the stage.
 * Within the same run it can be given to `add`, `remove`, `despawn`, the `ref` fields of a spawn, and an event.
 */
export class Spawned {
  readonly kind = 'spawned';
  /** @internal How many spawns came before it in the run. */
  readonly order: number;

  /** @internal */
  constructor(order: number) {
    this.order = order;
  }
}

// Not `instanceof`: a game that Node loads from its file brings its own copy of the class.
export function isSpawned(value: unknown): value is Spawned {
  return (value as Spawned | undefined)?.kind === 'spawned';
}

export const SPAWNED_FIX =
  'A spawned entity has no slot until the stage ends. Link it with add(entity, Component({ field: spawned })), or emit() it in an event.';

export const NO_ENTITY = -1;

export function checkEntity(owner: string, entity: unknown): Entity {
  if (typeof entity === 'number' && Number.isInteger(entity) && entity >= 0 && entity < MAX_ENTITIES) return entity;
  const fix = isSpawned(entity) ? SPAWNED_FIX : 'Pass a number from `entities`, from a contact or from a `ref` field.';
  throw new GameError(`${owner} expects an entity, but got ${shown(entity)}.\n${fix}`);
}

/** One number for either kind of entity: a slot as it is, the n-th spawn of the run as -2 - n. */
export function encodeTarget(owner: string, target: unknown): number {
  return isSpawned(target) ? -2 - target.order : checkEntity(owner, target);
}

export function decodeTarget(target: number, spawned: readonly Entity[]): Entity {
  if (target >= NO_ENTITY) return target;
  const entity = spawned[-2 - target];
  if (entity !== undefined) return entity;
  throw new GameError(
    'The result of spawn() was used outside the run that made it.\nKeep it in a `ref` field instead.',
  );
}
