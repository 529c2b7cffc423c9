import type { Game } from '../game/game.ts';
import type { Scene } from '../game/scene.ts';

export function updatersListedBy({ updaters = [] }: Pick<Scene, 'updaters'>): string[] {
  return updaters.map((updater) => (typeof updater === 'string' ? updater : String(updater?.name)));
}

/** Tells, by its name, whether an updater runs while a scene is on top. */
export function runsIn(game: Game, scene: string, asOverlay: boolean): (updater: string) => boolean {
  const own = [...updatersListedBy(game.scenes[scene]), ...game.always];
  const listed = Object.values(game.scenes).flatMap(updatersListedBy);
  return (updater) => own.includes(updater) || (!asOverlay && !listed.includes(updater));
}
