import type { Game } from '../definitions/game.ts';
import type { Scene } from '../definitions/scene.ts';
import type { Step } from '../schedule/schedule.ts';

export function updatersListedBy({ updaters = [] }: Pick<Scene, 'updaters'>): string[] {
  return updaters.map((updater) => (typeof updater === 'string' ? updater : String(updater?.name)));
}

/** Tells, by its name, whether an updater runs while a scene is on top. */
export function runsIn(game: Game, scene: string, asOverlay: boolean): (updater: string) => boolean {
  const own = [...updatersListedBy(game.scenes[scene]), ...game.always];
  const listed = Object.values(game.scenes).flatMap(updatersListedBy);
  return (updater) => own.includes(updater) || (!asOverlay && !listed.includes(updater));
}

/** The steps that run. What waited for one that does not, waits for what that one would have waited for. */
export function narrowSteps(steps: readonly Step[], runs: (updater: string) => boolean): Step[] {
  const standIns = new Map<Step, Step[]>();
  return steps.flatMap((step) => {
    const waits = [...step.waitsFor].flatMap(([other, cause]) =>
      (standIns.get(other) ?? []).map((standIn) => [standIn, cause] as const),
    );
    const waitsFor = new Map(waits);
    const kept = runs(step.updater.name) ? [{ ...step, waitsFor }] : [];
    standIns.set(step, kept.length > 0 ? kept : [...waitsFor.keys()]);
    return kept;
  });
}

/** The warnings for updaters that the game lists, as if for every scene, but that only this overlay lets run. */
export function overlayOnlyWarnings(game: Game, overlay: string): string[] {
  const others = Object.entries(game.scenes).flatMap(([name, scene]) =>
    name === overlay ? [] : updatersListedBy(scene),
  );
  return updatersListedBy(game.scenes[overlay])
    .filter((name) => game.listed.includes(name) && !others.includes(name) && !game.always.includes(name))
    .map(
      (name) =>
        `Updater "${name}" runs only in the overlay "${overlay}", because that lists it and no other scene does.\n` +
        "To run it everywhere, list it in the game's `always`. If the overlay is its only place, take it out of the game's `updaters`.",
    );
}
