import { GameError } from '../../errors/errors.ts';
import { checkSceneName, type Game } from '../game/game.ts';
import { isEngineStore, isLoadingStore } from './loading.ts';
import { updatersListedBy } from './own-updaters.ts';
import { assetsOf } from './scene-assets.ts';

function checkLoadingScene(game: Game, name: string, loadingScene: string): void {
  checkSceneName(`\`loadingScene\` of scene "${name}"`, game, loadingScene);
  if (game.scenes[loadingScene].loadingScene === undefined) return;
  throw new GameError(
    `Scene "${loadingScene}" is shown while "${name}" loads, so it is always loaded and needs no \`loadingScene\`.\n` +
      'Remove that option from it.',
  );
}

/** Refuses what is wrong with a game's scenes taken together. */
export function checkScenes(game: Game): void {
  assetsOf(game);
  for (const [name, scene] of Object.entries(game.scenes)) {
    if (scene.loadingScene !== undefined) checkLoadingScene(game, name, scene.loadingScene);
    const unknown = updatersListedBy(scene).find((listed) => !game.updaters.some((other) => other.name === listed));
    if (unknown === undefined) continue;
    throw new GameError(
      `Scene "${name}" lists the updater "${unknown}", which the game does not have.\n` +
        "Pass the updater itself, or list it in the game's `updaters` too.",
    );
  }
  for (const { name, accesses } of game.updaters) {
    for (const access of Object.values(accesses)) {
      if (access.kind !== 'write' || !isEngineStore(access.target)) continue;
      throw new GameError(
        `Updater "${name}" declares write(${access.target.name}), but only the engine writes that store.\nList it bare` +
          (isLoadingStore(access.target) ? ', and call switchScene(), cancelLoading() or retryLoading().' : '.'),
      );
    }
  }
}
