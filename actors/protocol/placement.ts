import { builtIns } from '../../src/core/definitions/built-ins.ts';
import type { Game } from '../../src/core/game/game.ts';
import { runsIn } from '../../src/core/scenes/own-updaters.ts';
import { pairsReadBy } from '../../src/core/updaters/updater.ts';
import type { Settings } from './settings.ts';

export type CuedRole = 'input' | 'broadphase' | 'updater' | 'subsystem' | 'service' | 'light';

/** The actor that runs the `thread: 'main'` updaters. It has no worker. */
export const MAIN = 'main';

/** The worker that actors share under `placement: 'adaptive'`. */
export const LIGHT = 'light actors';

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

/** Who is cued, and where. The host and the conductor each work it out, and agree. */
export interface ActorPlacement {
  /** Each actor's role, by its name. */
  readonly roles: ReadonlyMap<string, CuedRole>;
  /** For each of the game's updaters, the actor that runs each of its ranges. */
  readonly places: (readonly string[])[];
  /** The worker of each actor that is not in the one named after it. */
  readonly homes: Map<string, string>;
  /** The actors that have work in a scene, or with none given, in any. */
  actorsOf(scene?: string, asOverlay?: boolean): string[];
  /** The workers that the start waits for. */
  readonly first: readonly string[];
}

interface Range {
  readonly name: string;
  /** The scenes that it runs in. */
  readonly scenes: readonly string[];
  /** The ranges of one group stay together. */
  readonly group: string | undefined;
  actor?: string;
}

/** Ranges that never run in the same scene take turns in one worker. Only past the limit do two share one at once. */
function dealOut(ranges: readonly Range[], maxWorkers: number, homes: Map<string, string>): void {
  const workers: { ranges: Range[]; busyIn: Set<string>; crowded?: boolean }[] = [];
  let overflow = 0;
  for (const range of ranges) {
    const inGroup = ({ group }: Range): boolean => !!group && group === range.group;
    let worker =
      workers.find(({ ranges }) => ranges.some(inGroup)) ??
      workers.find(({ busyIn }) => !range.scenes.some((scene) => busyIn.has(scene)));
    if (!worker && workers.length < maxWorkers) workers.push((worker = { ranges: [], busyIn: new Set() }));
    if (!worker) (worker = workers[overflow++ % maxWorkers]).crowded = true;
    worker.ranges.push(range);
    for (const scene of range.scenes) worker.busyIn.add(scene);
  }
  for (const { ranges, crowded } of workers) {
    const together = crowded && ranges.map(({ name }) => name).join('+');
    for (const range of ranges)
      homes.set((range.actor = `updater:${together || range.name}`), ranges[0].actor as string);
  }
}

export function placeActors(game: Game, { threads, maxWorkers, placement, defersWorkers }: Settings): ActorPlacement {
  const own = new Map(game.actors.flatMap(({ name, role, updater }) => (updater ? [[name, role] as const] : [])));
  const scenes = Object.keys(game.scenes).map((scene) => [scene, runsIn(game, scene, false)] as const);
  const ranges = game.updaters.map(({ name, parallel, onMain, worker: group }) =>
    Array.from({ length: onMain || own.has(name) ? 0 : parallel ? threads : 1 }, (_, range): Range => ({
      name: parallel ? `${name}#${range + 1}` : name,
      group,
      scenes: scenes.flatMap(([scene, runs]) => (runs(name) ? scene : [])),
    })),
  );
  const homes = new Map<string, string>();
  const roles = new Map<string, CuedRole>([
    ['input', 'input'],
    ['broadphase', 'broadphase'],
  ]);
  if (placement === 'own') dealOut(ranges.flat(), maxWorkers, homes);
  else {
    roles.set(LIGHT, 'light');
    for (const range of ranges.flat()) homes.set((range.actor = `updater:${range.name}`), LIGHT);
    for (const actor of ['input', 'broadphase']) homes.set(actor, LIGHT);
    // The game's own has a `start`, which may hold anything.
    if (game.actors.some(({ role }) => role === 'broadphase')) homes.delete('broadphase');
  }
  const places = game.updaters.map(({ name, onMain }, index) =>
    own.has(name) ? [name] : onMain ? [MAIN] : ranges[index].map(({ actor }) => actor as string),
  );
  for (const name of places.flat()) roles.set(name, 'updater');
  for (const [name, role] of own) roles.set(name, role === 'service' ? role : 'subsystem');
  const actorsOf = (scene?: string, asOverlay = false): string[] => {
    const runs = scene === undefined ? undefined : runsIn(game, scene, asOverlay);
    const running = game.updaters.flatMap(({ name }, index) => (runs?.(name) === false ? [] : places[index]));
    return ['input', ...(usesBroadphase(game) ? ['broadphase'] : []), ...running];
  };
  const opening = defersWorkers ? [] : actorsOf(game.scenes[game.start].loadingScene ?? game.start);
  const first = [...new Set([...opening.map((actor) => homes.get(actor) ?? actor), ...own.keys()])];
  return { roles, places, homes, actorsOf, first };
}
