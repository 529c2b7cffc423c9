import { shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { FileBytes } from '../protocol/assets.ts';
import type { Loader } from '../protocol/roles.ts';
import type { FetchProgress } from './fetch-url.ts';

interface File {
  received: number;
  size: number | null;
  ended: boolean;
  silentMs: number;
  readonly controller: AbortController;
}

const UNKNOWN: FileBytes = { received: 0, size: null };
const isCount = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;

/** Rejects when the signal aborts, whether or not `work` heeds it. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** What all of a loader's downloads share. */
export class DownloadActivity {
  /** Rises whenever anything arrives. */
  loadResults = 0;
  /** By its signal, how to report on each file: a game's own loader may fall back on the built-in one with only that. */
  readonly reports = new WeakMap<AbortSignal, FetchProgress>();

  /** The built-in loader, with all that it receives counted. */
  counting(builtIn: Loader): Loader['fetch'] {
    return (url, signal, progress = this.reports.get(signal)) =>
      builtIn.fetch(url, signal, (received, size) => {
        this.loadResults++;
        progress?.(received, size);
      });
  }
}

/** The files of one load: how much of each has come, and for how long nothing has. */
export class Downloads {
  readonly #activity: DownloadActivity;
  readonly #controller = new AbortController();
  readonly #files = new Set<File>();
  /** A reader fetches an image for its size, and the loader then asks for it again to decode it. */
  readonly #byUrl = new Map<string, Promise<Uint8Array>>();
  /** How many files have yet to be asked for, if that is known. */
  #toCome: number | undefined;
  #arrivalsSeen: number;
  #idleMs = 0;

  constructor(activity: DownloadActivity, files: number | undefined) {
    this.#activity = activity;
    this.#toCome = files;
    this.#arrivalsSeen = activity.loadResults;
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  get files(): FileBytes[] {
    const asked = [...this.#files].map(({ received, size }) => ({ received, size }));
    return [...asked, ...Array<FileBytes>(this.#toCome ?? 1).fill(UNKNOWN)];
  }

  /** Says that this many more files are the last. */
  expect(files: number): void {
    this.#toCome = files;
  }

  async fetch(loader: Loader, url: string): Promise<Uint8Array> {
    this.signal.throwIfAborted();
    if (this.#toCome) this.#toCome--;
    if (!this.#byUrl.has(url)) this.#byUrl.set(url, this.#download(loader, url));
    return this.#byUrl.get(url) as Promise<Uint8Array>;
  }

  async #download(loader: Loader, url: string): Promise<Uint8Array> {
    const file: File = { received: 0, size: null, ended: false, silentMs: 0, controller: new AbortController() };
    const { signal } = file.controller;
    const progress: FetchProgress = (received, size) => this.#note(file, received, size);
    this.#files.add(file);
    this.#activity.reports.set(signal, progress);
    try {
      const bytes = await untilAborted(loader.fetch(url, signal, progress), signal);
      Object.assign(file, { received: bytes.length, size: bytes.length, ended: true });
      this.#activity.loadResults++;
      return bytes;
    } catch (error) {
      this.#files.delete(file);
      throw error;
    }
  }

  abort(reason?: Error): void {
    this.#controller.abort(reason);
    for (const { ended, controller } of this.#files) if (!ended) controller.abort(reason);
  }

  /** Ends whatever has stood still for `limitMs`. Gives whether anything has arrived since the last check, for any load. */
  check(elapsedMs: number, limitMs: number, fix: string): boolean {
    const moved = this.#arrivalsSeen !== this.#activity.loadResults;
    this.#arrivalsSeen = this.#activity.loadResults;
    const open = [...this.#files].filter(({ ended }) => !ended);
    for (const file of open) {
      // A browser or a server may keep a request waiting behind others for as long as those take.
      if (moved && file.received === 0) file.silentMs = 0;
      if (file.silentMs >= limitMs) {
        const what = file.received > 0 ? `it stalled after ${file.received} bytes, and no more` : 'none of it';
        file.controller.abort(new GameError(`${what} arrived within ${limitMs} ms.\n${fix}`));
      }
      file.silentMs += elapsedMs;
    }
    this.#idleMs = moved || open.length > 0 ? 0 : this.#idleMs + elapsedMs;
    if (this.#idleMs > limitMs) {
      const cause = `the loader did not start, or get its scripts, or read the file within ${limitMs} ms`;
      this.abort(new GameError(`${cause}.\n${fix}`));
    }
    return moved;
  }

  #note(file: File, received: number, size: number | undefined): void {
    if (file.ended) return;
    if (!isCount(received) || !isCount(size ?? 0)) {
      const cause = `the loader called progress(${shown(received)}, ${shown(size)})`;
      return file.controller.abort(new GameError(`${cause}.\nPass the bytes so far, and the size if it is known.`));
    }
    if (received !== file.received) {
      file.silentMs = 0;
      this.#activity.loadResults++;
    }
    file.received = received;
    file.size = size && size >= received ? size : null;
  }
}
