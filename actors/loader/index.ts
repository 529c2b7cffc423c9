import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Asset } from '../../src/core/assets/asset.ts';
import type { Game } from '../../src/core/game/game.ts';
import { startActor } from '../../src/core/updaters/actor.ts';
import { shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { FileBytes, Loaded, Outcome } from '../protocol/assets.ts';
import { loadErrorOf } from '../protocol/load-error.ts';
import type { Loader, LoaderContext } from '../protocol/roles.ts';
import { DownloadActivity, Downloads, untilAborted } from './downloads.ts';

export { fetchUrl, type FetchUrl } from './fetch-url.ts';

export interface LoadReport {
  /** Absent if the load has ended. */
  readonly files?: readonly FileBytes[];
  /** Whether anything has arrived since the last check, for this load or another. */
  readonly moved: boolean;
}

/** The loader keeps nothing but its requests, so a new one can take any of them up. */
export interface Loading {
  /** `ticket` is a number of the caller's own, for `abortLoad`. */
  load(ticket: number, asset: Asset, base: string): Promise<Outcome<Loaded>>;
  abortLoad(ticket: number): void;
  /** Tells how far a load has come, and fails it if it has stalled for `limitMs`. The caller keeps the time. */
  checkLoad(ticket: number, elapsedMs: number, limitMs: number): LoadReport;
}

async function startLoader({ actors }: Game, context: LoaderContext): Promise<Loader> {
  const actor = actors.find(({ role }) => role === 'loader');
  if (!actor) return context;
  const own = await startActor<Loader>(actor, context);
  return {
    async fetch(url, signal, progress) {
      const bytes = await own.fetch(url, signal, progress);
      // A copy, since what is decoded is handed on by transfer, and the actor may well keep its bytes.
      if (bytes instanceof Uint8Array) return new Uint8Array(bytes);
      throw new GameError(`the loader "${actor.name}" gave ${shown(bytes)} for it.\nResolve with a Uint8Array.`);
    },
  };
}

/** `context` is the built-in loader, which a game's own can fall back on. */
export function createLoading(game: Game, context: LoaderContext): Loading {
  let starting: Promise<Loader> | undefined;
  const activity = new DownloadActivity();
  const builtIn = { ...context, fetch: activity.counting(context) };
  const underWay = new Map<number, Downloads>();
  const fix = game.actors.some(({ role }) => role === 'loader')
    ? "Check the server, and that the game's loader calls `progress` as bytes arrive, or raise `startDeadlineMs`."
    : 'Check the connection and the server, or raise `startDeadlineMs`.';
  const load = async (asset: Asset, base: string, downloads: Downloads): Promise<Loaded> => {
    const loader = await (starting ??= startLoader(game, builtIn)).catch((error: unknown) => {
      starting = undefined;
      throw error;
    });
    const { read } = await importChunk(() => import('./read.ts'), import.meta.url);
    return read(
      asset,
      base,
      (url) => downloads.fetch(loader, url),
      (files) => downloads.expect(files),
      game.actors.some(({ role }) => role === 'audio'),
    );
  };
  return {
    async load(ticket, asset, base) {
      const namesImages = ['atlas', 'tiledMap', 'bitmapFont'].includes(asset.kind);
      const downloads = new Downloads(activity, namesImages ? undefined : 1);
      underWay.set(ticket, downloads);
      try {
        return { ...(await untilAborted(load(asset, base, downloads), downloads.signal)), files: downloads.files };
      } catch (error) {
        downloads.abort();
        return { error: loadErrorOf(asset, base, error) };
      } finally {
        underWay.delete(ticket);
      }
    },
    abortLoad: (ticket) => underWay.get(ticket)?.abort(),
    checkLoad(ticket, elapsedMs, limitMs) {
      const downloads = underWay.get(ticket);
      return { files: downloads?.files, moved: downloads?.check(elapsedMs, limitMs, fix) ?? false };
    },
  };
}
