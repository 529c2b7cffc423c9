import { startActor } from '../../src/definitions/actor.ts';
import type { Asset } from '../../src/definitions/asset.ts';
import type { Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';
import { inFile } from '../../src/formats/file-error.ts';
import { fetchBytes, type Fetch } from '../../src/formats/reading/fetch.ts';
import type { Content } from '../../src/scenes/catalogue.ts';
import { shown } from '../../src/text/names.ts';
import type { Media, Outcome } from '../protocol/assets.ts';
import { addressOf, loadErrorOf } from '../protocol/load-error.ts';
import type { Loader, LoaderContext } from '../protocol/roles.ts';
import { loadImages } from './images.ts';
import { checkSignature } from './signatures.ts';

export { fetchUrl, type FetchUrl } from './fetch-url.ts';

/** An asset, fetched and decoded. */
export interface Loaded {
  readonly content?: Content;
  readonly media?: Media;
  /** A sentence for each thing in its files that is not supported. */
  readonly unsupported?: readonly string[];
}

/** The loader keeps nothing but its requests, so a new one can take any of them up. */
export interface Loading {
  /** `ticket` is a number of the caller's own, for `abortLoad`. */
  load(ticket: number, asset: Asset, base: string): Promise<Outcome<Loaded>>;
  abortLoad(ticket: number): void;
}

async function read({ kind }: Asset, url: string, fetch: Fetch): Promise<Loaded> {
  if (kind === 'image') return { media: { kind, bitmaps: await loadImages([{ url }], fetch) } };
  if (kind === 'font' || kind === 'sound') {
    const bytes = await fetchBytes({ url }, fetch);
    await inFile({ url }, () => checkSignature(kind, bytes));
    return { media: { kind, bytes } };
  }
  const { readDocument } = await import('./documents.ts');
  return readDocument(kind, url, fetch);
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
