import { dirname } from 'node:path';
import { Bundle } from '../../../actors/hosts/node/bundle.ts';
import { compileForWorkers } from '../../../actors/hosts/node/compile.ts';
import { fileOf, folderOf, isFile } from '../../../actors/hosts/node/simulate.ts';
import { buildIdOf } from '../../../actors/protocol/build-id.ts';
import { unpackError, type ErrorData } from '../../../actors/protocol/errors.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';

/** A game as it was when the server started. A thread that starts later gets the same, whatever has been edited since. */
export interface LoadedGame {
  readonly build: string;
  readonly players: number;
  readonly script: string;
  readonly assetBase: string;
  /** Its stack names the game's own files. */
  unpack(error: ErrorData): Error;
  remove(): void;
}

export async function loadGame(source: string | URL, assetBase: string | URL | undefined): Promise<LoadedGame> {
  if (!isFile(source)) {
    throw new GameError(
      `A server's threads load the game from its file, but it got ${shown(source)}.\nPass new URL('./game.ts', import.meta.url).`,
    );
  }
  const file = fileOf(source);
  const bundle = new Bundle();
  try {
    const game = await bundle.load(file, false);
    await compileForWorkers(file, dirname(bundle.workerScript), 'tools/server/threads/thread');
    return {
      build: buildIdOf(game),
      players: game.input.players,
      script: bundle.workerScript,
      assetBase: folderOf(assetBase ?? dirname(file)),
      unpack: (error) => unpackError({ ...error, stack: error.stack && bundle.restoreStack(error.stack) }),
      remove: () => bundle.remove(),
    };
  } catch (error) {
    if (error instanceof Error && error.stack) error.stack = bundle.restoreStack(error.stack);
    bundle.remove();
    throw error;
  }
}
