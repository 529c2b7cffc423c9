import { GameError } from '../errors.ts';
import { checkName, shown } from '../text/names.ts';
import { plain } from './plain.ts';

/** An event with its payload, ready for `emit`. */
export interface Emission<T = unknown> {
  readonly event: string;
  readonly payload: T;
}

export interface AnyEvent {
  readonly kind: 'event';
  readonly name: string;
}

/** A message between updaters. Call it to make one: `emit(Hit({ damage: 3 }))`. */
export interface GameEvent<T = void> extends AnyEvent {
  (payload: T): Emission<T>;
}

/** Defines an event. Every updater that lists it in `uses` sees each emission exactly once. */
export function event<T = void>(name: string): GameEvent<T> {
  checkName('event', name);
  const make = (payload: T): Emission<T> => ({ event: name, payload: plain(payload, `Event "${name}"`) });
  return Object.assign(Object.defineProperty(make, 'name', { value: name }), { kind: 'event' as const });
}

export function checkEmission(owner: string, emission: Emission): Emission {
  if (typeof emission?.event === 'string') return emission;
  throw new GameError(
    `${owner}() expects an event with its payload, but got ${shown(emission)}.\nWrite ${owner}(Hit({ … })).`,
  );
}
