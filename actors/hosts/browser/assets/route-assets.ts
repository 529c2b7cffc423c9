import type { Game } from '../../../../src/core/game/game.ts';
import { Audio } from '../../../audio/index.ts';
import type { Conductor } from '../../../conductor/index.ts';
import type { FileBytes } from '../../../protocol/assets.ts';
import { packError, type ErrorData } from '../../../protocol/errors.ts';
import type { Call } from '../../../transports/calls.ts';
import { LoadQueue } from '../../loading/load-queue.ts';
import type { WorkerPool } from '../../workers/worker-pool.ts';
import type { AssetCalls } from './asset-calls.ts';
import { AssetRouter } from './asset-router.ts';

export interface AssetOptions {
  readonly game: Game;
  readonly assetBase: string;
  readonly audioOutput: AudioNode | undefined;
}

export interface AssetPage {
  readonly pool: WorkerPool<AssetCalls>;
  lose(actor: string, error: ErrorData): void;
}

/** Makes the parts of a page that only a game with assets has. */
export function routeAssets(
  { game, assetBase, audioOutput }: AssetOptions,
  page: AssetPage,
  conductor: Call<Conductor>,
  renderer: () => Promise<Call<AssetCalls>>,
): [Audio, AssetRouter] {
  const arriving = (id: number, files: readonly FileBytes[]): void =>
    void conductor('arriving', id, files).catch(() => undefined);
  const audio = new Audio({
    actor: game.actors.find(({ role }) => role === 'audio'),
    output: audioOutput,
    fail: (error) => page.lose('audio', packError(error)),
  });
  const loadQueue = new LoadQueue(game, page.pool, assetBase, arriving);
  return [audio, new AssetRouter({ loadQueue, audio, renderer })];
}
