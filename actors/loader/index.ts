import { importChunk } from '../../src/chunks/import-chunk.ts';
import { startActor } from '../../src/definitions/actor.ts';
import type { Asset } from '../../src/definitions/asset.ts';
import type { Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';
import { shown } from '../../src/text/names.ts';
import type { Loaded, Outcome } from '../protocol/assets.ts';
import { addressOf, loadErrorOf } from '../protocol/load-error.ts';
import type { Loader, LoaderContext } from '../protocol/roles.ts';

export { fetchUrl, type FetchUrl } from './fetch-url.ts';

/** The loader keeps nothing but its requests, so a new one can take any of them up. */
export interface Loading {
  /** `ticket` is a number of the caller's own, for `abortLoad`. */
  load(ticket: number, asset: Asset, base: string): Promise<Outcome<Loaded>>;
  abortLoad(ticket: number): void;
}

async function startLoader({ actors }: Game, context: LoaderContext): Promise<Loader> {
  const actor = actors.find(({ role }) => role === 'loader');
  if (!actor) return context;
  const own = await startActor<Loader>(actor, context);
  return {
    async fetch(url, signal) {
      const bytes = await own.fetch(url, signal);
      // A copy, since what is decoded is handed on by transfer, and the actor may well keep its bytes.
      if (bytes instanceof Uint8Array) return new Uint8Array(bytes);
      throw new GameError(`the loader "${actor.name}" gave ${shown(bytes)} for it.\nResolve with a Uint8Array.`);
    },
  };
}

/** `context` is the built-in loader, which a game's own can fall back on. */
export function createLoading(game: Game, context: LoaderContext): Loading {
  let starting: Promise<Loader> | undefined;
  const underWay = new Map<number, AbortController>();
  return {
    async load(ticket, asset, base) {
      const controller = new AbortController();
      underWay.set(ticket, controller);
      try {
        const loader = await (starting ??= startLoader(game, context)).catch((error: unknown) => {
          starting = undefined;
          throw error;
        });
        const { read } = await importChunk(() => import('./read.ts'), import.meta.url);
        return await read(asset, addressOf(asset, base), (url) => loader.fetch(url, controller.signal));
      } catch (error) {
        controller.abort();
        return { error: loadErrorOf(asset, base, error) };
      } finally {
        underWay.delete(ticket);
      }
    },
    abortLoad: (ticket) => underWay.get(ticket)?.abort(),
  };
}
