import { checkName, shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { NO_ENTITY, decodeTarget, encodeTarget, type Entity, type Spawned } from '../values/entity.ts';
import { plain } from '../values/plain.ts';

/** An event with its payload, ready for `emit`. */
export interface Emission<T = unknown> {
  readonly event: string;
  readonly payload: T;
  /** @internal The name of the feature that alone answers it. */
  readonly needs?: string;
  /** @internal The places in the payload that wait for the slots of entities which the run has spawned. */
  readonly spawns?: readonly (readonly [spawned: Spawned, path: readonly (string | number)[]])[];
}

/** A payload in which an entity may also be given as the result of `spawn()`. */
type WithSpawned<T> = T extends object ? { [K in keyof T]: WithSpawned<T[K]> } : number extends T ? T | Spawned : T;

export interface AnyEvent {
  readonly kind: 'event';
  readonly name: string;
}

/** A message between updaters. Call it to make one: `emit(Hit({ damage: 3 }))`. */
export interface GameEvent<T = void> extends AnyEvent {
  (payload: WithSpawned<T>): Emission<T>;
  (payload: T): Emission<T>;
}

/** Defines an event. Every updater that lists it in `uses` sees each emission exactly once. */
export function event<T = void>(name: string): GameEvent<T> {
  checkName('event', name);
  const owner = `Event "${name}"`;
  const make = (given: T | WithSpawned<T>): Emission<T> => {
    let spawns: NonNullable<Emission['spawns']>[number][] | undefined;
    const payload = plain(given as T, owner, [], (spawned, path) => ((spawns ??= []).push([spawned, path]), NO_ENTITY));
    return spawns ? { event: name, payload, spawns } : { event: name, payload };
  };
  return Object.assign(Object.defineProperty(make, 'name', { value: name }), { kind: 'event' as const });
}

export function checkEmission(owner: string, emission: Emission): Emission {
  if (typeof emission?.event === 'string') return emission;
  throw new GameError(
    `${owner}() expects an event with its payload, but got ${shown(emission)}.\nWrite ${owner}(Hit({ … })).`,
  );
}

/** @internal Refuses a request that nothing in the game would answer. */
export function checkAnswered({ event, needs }: Emission, features: readonly { readonly name: string }[]): void {
  if (needs && !features.some(({ name }) => name === needs))
    throw new GameError(`Nothing answers ${event}.\nAdd features: [${needs}()] to defineGame().`);
}

function withValueAt(whole: unknown, [key, ...rest]: readonly (string | number)[], value: unknown): unknown {
  if (key === undefined) return value;
  const part = withValueAt((whole as Record<string, unknown>)[key], rest, value);
  if (!Array.isArray(whole)) return Object.freeze({ ...(whole as object), [key]: part });
  return Object.freeze(whole.map((item: unknown, index) => (index === key ? part : item)));
}

/** @internal The payload, with the slots that the run's spawns have been given. */
export function payloadOf({ payload, spawns }: Emission, spawned: readonly Entity[]): unknown {
  if (!spawns) return payload;
  const slotOf = (entity: Spawned): Entity => decodeTarget(encodeTarget('emit()', entity), spawned);
  return spawns.reduce((whole, [entity, path]) => withValueAt(whole, path, slotOf(entity)), payload);
}
