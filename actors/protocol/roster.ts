import type { Game } from '../../src/definitions/game.ts';
import type { Settings } from './settings.ts';

export type PerformerRole = 'input' | 'broadphase' | 'updater' | 'subsystem' | 'service';

/** The actor that runs the `thread: 'main'` updaters. It has no worker. */
export const MAIN = 'main';

/** The actor for a strip. Only the first is on the roster: the rest start when a scene is large enough to need them. */
export function broadphaseActor(strip: number): string {
  return strip === 0 ? 'broadphase' : `broadphase#${strip + 1}`;
}

/** Who is cued. The host and the conductor each work it out, and agree. */
export interface Roster {
  /** Each actor's role, by its name. */
  readonly roles: ReadonlyMap<string, PerformerRole>;
  /** For each of the game's updaters, the actor that runs each of its ranges. */
  readonly places: readonly (readonly string[])[];
}

export function roster(game: Game, { threads, maxWorkers }: Settings): Roster {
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
  const roles = new Map<string, PerformerRole>([
    ['input', 'input'],
    ['broadphase', 'broadphase'],
  ]);
  for (const name of places.flat()) roles.set(name, 'updater');
  for (const [name, role] of own) roles.set(name, role === 'service' ? role : 'subsystem');
  return { roles, places };
}
