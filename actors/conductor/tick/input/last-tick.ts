import type { AnyEvent } from '../../../../src/core/definitions/event.ts';
import { CancelGesture, type CancelOptions } from '../../../../src/core/input/requests.ts';
import type { World } from '../../../../src/core/world/world.ts';

/** How many entries each log for the host keeps. */
export const LOGGED = 32;

/** An event's payloads in the tick that has just ended, after those from outside: by default, those that the world has. */
export function emittedLastTick<T>(world: World, { name }: AnyEvent, entered?: readonly unknown[]): readonly T[] {
  const { update, late } = world.eventLists(name).past.value;
  if (update.length + late.length + (entered ?? world.entered).length === 0) return update as T[];
  return (entered ?? world.enteredAs(name)).concat(update, late) as T[];
}

/** What each `CancelGesture` of that tick asks for. */
export function cancelsOfLastTick(world: World, entered?: readonly unknown[]): readonly CancelOptions[] {
  const all = emittedLastTick<CancelOptions>(world, CancelGesture, entered);
  return all.length === 0 ? all : all.map((options) => options ?? {});
}
