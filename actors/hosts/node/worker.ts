import { readFile, stat } from 'node:fs/promises';
import { workerData } from 'node:worker_threads';
import type { Game } from '../../../src/core/game/game.ts';
import { overLimit } from '../../../src/formats/reading/file-error.ts';
import { LIMITS } from '../../../src/formats/reading/limits.ts';
import { fetchUrl } from '../../loader/index.ts';
import { createWorkerApi, offerWorkerApi, type WorkerApi } from '../workers/worker-api.ts';

async function fromDisk(url: URL): Promise<Uint8Array> {
  const stats = await stat(url).catch(({ code, message }: NodeJS.ErrnoException) => {
    const fix =
      "Put the file there, or correct the path. For files in another folder, such as Vite's `public`, set `assetBase`, or pass --assets to the command.";
    throw new Error(code === 'ENOENT' || code === 'ENOTDIR' ? `there is no such file (${code}).\n${fix}` : message);
  });
  if (!stats.isFile()) throw new Error('it is not a file');
  if (stats.size > LIMITS.fileBytes) throw overLimit(`its size of ${stats.size} bytes`, LIMITS.fileBytes);
  return readFile(url);
}

export function createNodeApi(game: Game, ended?: AbortSignal): WorkerApi {
  const { load, ...api } = createWorkerApi(
    game,
    (url, signal, progress) => (url.startsWith('file:') ? fromDisk(new URL(url)) : fetchUrl(url, signal, progress)),
    ended,
  );
  // Nothing is drawn or played here, so the media need not travel.
  return { ...api, load: async (...request) => ({ ...(await load(...request)), media: undefined }) };
}

/** The whole life of a Node worker: it serves the port that it was started with. */
export function serve(game: Game): void {
  offerWorkerApi(createNodeApi(game), game, (workerData as { control: MessagePort }).control);
}
