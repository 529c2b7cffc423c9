import { chunkError, prefetch } from './prefetch.ts';

/** The first Chromium that is known to fetch a module again after a failure. */
const CHROMIUM_THAT_RETRIES = 156;
/** What Chromium, Firefox and WebKit say of a module that did not come, as against one that threw. */
const NOT_FETCHED = /dynamically imported module|module script failed|JavaScript MIME type/;

/** The chunks that would not load under their own URL, by that URL. */
const copies = new Map<string, Promise<unknown>>();
let lastCopy = 0;

/** Firefox and older Chromium remember a module that failed, and a page in WebKit one whose preload did. */
function remembersFailures(): boolean {
  const { userAgent } = navigator;
  const chromium = /Chrome\/(\d+)/.exec(userAgent);
  if (chromium) return Number(chromium[1]) < CHROMIUM_THAT_RETRIES;
  return userAgent.includes('Firefox/') || typeof document !== 'undefined';
}

/** Only the bundled function knows its chunk's name. There is none in Node, or if the bundler has a loader of its own. */
function urlOf(load: () => unknown, importer: string): string | undefined {
  const path = /\bimport\(\s*["'`](\.{0,2}\/[^"'`]+\.m?js)["'`]/.exec(String(load))?.[1];
  return path && /^https?:/.test(importer) ? new URL(path, importer).href : undefined;
}

function wasNotFetched(error: unknown): error is TypeError {
  return error instanceof TypeError && NOT_FETCHED.test(error.message);
}

function importCopy(url: string): Promise<unknown> {
  if (!copies.has(url)) {
    const copy = import(/* @vite-ignore */ /* webpackIgnore: true */ `${url}?retry=${++lastCopy}`);
    copies.set(url, copy);
    copy.catch(() => copies.delete(url));
  }
  return copies.get(url) as Promise<unknown>;
}

/**
 * Runs `load`, which is a bare `import()` in the module `importer`, so that it can be run again after a failure.
 *
 * A browser that remembers a failure does so for the life of the page or worker. A chunk can be asked for under
 * another URL, but what it imports cannot. So there the files are fetched first, and imported only once all have come.
 */
export async function importChunk<Module>(load: () => Promise<Module>, importer: string): Promise<Module> {
  const url = urlOf(load, importer);
  const remembers = url !== undefined && remembersFailures();
  if (remembers) await prefetch(url, new Set([importer, import.meta.url, location.href]));
  const copy = (error: unknown): Promise<Module> => {
    // A bundler that has merged the module into a larger chunk picks it out in a `then`, which a copy would lack.
    if (!remembers || !wasNotFetched(error) || String(load).includes('.then(')) throw error;
    return importCopy(url) as Promise<Module>;
  };
  try {
    return await ((url && (copies.get(url) as Promise<Module> | undefined)) || load().catch(copy));
  } catch (error) {
    if (!wasNotFetched(error)) throw error;
    throw chunkError(url, error.message, remembers ? 'try again, or else reload the page' : undefined);
  }
}
