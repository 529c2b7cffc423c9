import type { Game } from '../definitions/game.ts';
import type { Scene } from '../definitions/scene.ts';
import type { Step } from '../schedule/schedule.ts';

export function updatersListedBy({ updaters = [] }: Scene): string[] {
  return updaters.map((updater) => (typeof updater === 'string' ? updater : String(updater?.name)));
}

/** Tells, by its name, whether an updater runs while a scene is on top. */
export function runsIn(game: Game, scene: string, asOverlay: boolean): (updater: string) => boolean {
  const own = updatersListedBy(game.scenes[scene]);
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
