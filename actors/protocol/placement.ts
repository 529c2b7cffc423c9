import { builtIns } from '../../src/core/definitions/built-ins.ts';
import type { Game } from '../../src/core/game/game.ts';
import { pairsReadBy } from '../../src/core/updaters/updater.ts';
import type { Settings } from './settings.ts';

export type CuedRole = 'input' | 'broadphase' | 'updater' | 'subsystem' | 'service';

/** The actor that runs the `thread: 'main'` updaters. It has no worker. */
export const MAIN = 'main';

/** The actor for a strip. Only the first is placed from the start: the rest start when a scene is large enough to need them. */
export function broadphaseActor(strip: number): string {
  return strip === 0 ? 'broadphase' : `broadphase#${strip + 1}`;
}

/** @internal Whether a game has work for the broadphase. One that has none never downloads its code. */
export function usesBroadphase({ registry, updaters, actors }: Game): boolean {
  return (
    builtIns.in(registry).has('Body') ||
    updaters.some((updater) => pairsReadBy(updater).length > 0) ||
    actors.some(({ role }) => role === 'broadphase')
  );
}

/** Who is cued. The host and the conductor each work it out, and agree. */
export interface ActorPlacement {
  /** Each actor's role, by its name. */
  readonly roles: ReadonlyMap<string, CuedRole>;
  /** For each of the game's updaters, the actor that runs each of its ranges. */
  readonly places: readonly (readonly string[])[];
}

export function placeActors(game: Game, { threads, maxWorkers }: Settings): ActorPlacement {
  const hosted: string[][] = [];
  let next = 0;
  const own = new Map(game.actors.flatMap(({ name, role, updater }) => (updater ? [[name, role] as const] : [])));
  const workers = game.updaters.map(({ name, parallel, onMain }) =>
    Array.from({ length: onMain || own.has(name) ? 0 : parallel ? threads : 1 }, (_, range) => {
      const worker = next++ % maxWorkers;
      (hosted[worker] ??= []).push(parallel ? `${name}#${range + 1}` : name);
      return worker;
    }),
  );
  const names = hosted.map((updaters) => `updater:${updaters.join('+')}`);
  const places = game.updaters.map(({ name, onMain }, index) =>
    own.has(name) ? [name] : onMain ? [MAIN] : workers[index].map((worker) => names[worker]),
  );
  const roles = new Map<string, CuedRole>([
    ['input', 'input'],
    ['broadphase', 'broadphase'],
  ]);
  for (const name of places.flat()) roles.set(name, 'updater');
  for (const [name, role] of own) roles.set(name, role === 'service' ? role : 'subsystem');
  return { roles, places };
}
