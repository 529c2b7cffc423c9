import { dirname } from 'node:path';
import { Bundle } from '../../../../actors/hosts/node/bundle.ts';
import { fileOf, folderOf, isFile, restored, type GameSource } from '../../../../actors/hosts/node/simulate.ts';
import { checkGame, type Game } from '../../../../src/core/game/game.ts';
import { BurstPlayer } from '../bursts/burst-player.ts';
import type { Lane } from '../bursts/jobs.ts';
import { ThreadLane } from './thread-lane.ts';

export interface LaneOptions {
  readonly seed: number;
  readonly threads: number;
  readonly hangMs: number;
  readonly assetBase?: string | URL;
  alter?(game: Game): Game;
}

/** A game, and the means to play it. */
export interface LaneSource {
  readonly game: Game;
  readonly count: number;
  open(): Promise<Lane>;
  /** The same error, with the game's own lines in its stack. */
  restoreError(thrown: unknown): Error;
  restoreStack(stack: string): string;
  close(): void;
}

/** Threads load a game from its file. One that is given as it is, or altered, is played on this thread. */
export async function openLanes(source: GameSource, options: LaneOptions): Promise<LaneSource> {
  const { seed, threads, hangMs, alter } = options;
  const file = isFile(source) ? fileOf(source) : undefined;
  const bundle = file === undefined ? undefined : new Bundle();
  const base = options.assetBase ?? (file && dirname(file));
  const playing = { seed, assetBase: base === undefined ? base : folderOf(base) };
  const means = {
    restoreError: (thrown: unknown): Error => restored(thrown, bundle),
    restoreStack: (stack: string): string => bundle?.restoreStack(stack) ?? stack,
    close: (): void => bundle?.remove(),
  };
  try {
    const game = bundle ? await bundle.load(file as string, false) : checkGame('The game to explore', source);
    if (!bundle || alter)
      return {
        ...means,
        game,
        count: 1,
        open: () => BurstPlayer.open(alter?.(game) ?? game, playing),
      };
    const { compileForWorkers } = await import('../../../../actors/hosts/node/compile.ts');
    await compileForWorkers(file as string, dirname(bundle.workerScript), 'tools/explore/search/threads/thread');
    return {
      ...means,
      game,
      count: threads,
      open: async () => new ThreadLane(bundle.workerScript, game, playing, hangMs),
    };
  } catch (thrown) {
    const error = means.restoreError(thrown);
    means.close();
    throw error;
  }
}
