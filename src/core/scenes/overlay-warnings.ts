import type { Game } from '../game/game.ts';
import { updatersListedBy } from './own-updaters.ts';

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
