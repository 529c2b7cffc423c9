import { pathToFileURL } from 'node:url';
import { checkGame, type Game } from '../../src/core/game/game.ts';
import { checkScenes } from '../../src/core/scenes/check-scenes.ts';
import { Bundle } from '../hosts/node/bundle.ts';
import { fileOf, folderOf, isFile, restored, type GameSource } from '../hosts/node/simulate.ts';
import { inlinePool, serverSettings, type ServedGame } from './open-leader.ts';
import { SharedAssets } from './shared-assets.ts';

/** A game as a server's thread has it, for any number of matches. */
export interface ServerGame extends ServedGame {
  /** Gives the places in a stack as those in the game's own files. */
  restoreStack(stack: string): string;
  /** Close its matches first. */
  close(): Promise<void>;
}

export async function loadServerGame(
  source: GameSource,
  { assetBase }: { readonly assetBase?: string | URL } = {},
): Promise<ServerGame> {
  const file = isFile(source) ? fileOf(source) : undefined;
  const bundle = file === undefined ? undefined : new Bundle();
  try {
    const game = bundle ? await bundle.load(file as string, false) : checkGame('The game of a match', source as Game);
    checkScenes(game);
    const base = assetBase === undefined ? pathToFileURL(file ?? './').href : folderOf(assetBase);
    const assets = new SharedAssets(game, inlinePool(game, serverSettings({})), base);
    return {
      game,
      assets,
      restoreStack: (stack) => bundle?.restoreStack(stack) ?? stack,
      restoreError: (thrown) => restored(thrown, bundle),
      close: () => assets.close().finally(() => bundle?.remove()),
    };
  } catch (thrown) {
    const error = restored(thrown, bundle);
    bundle?.remove();
    throw error;
  }
}
