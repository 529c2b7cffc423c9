import type { AnyEvent } from '../../../../src/core/definitions/event.ts';
import type { World } from '../../../../src/core/world/world.ts';

/** How many entries each log for the host keeps. */
export const LOGGED = 32;

/** An event's payloads in the tick that has just ended, those from outside first. */
export function emittedLastTick<T>(world: World, { name }: AnyEvent): readonly T[] {
  const { update, late } = world.eventLists(name).past.value;
  if (update.length + late.length + world.entered.length === 0) return update as T[];
  return world.enteredAs(name).concat(update, late) as T[];
}
