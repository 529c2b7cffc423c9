import { readJournal, writeJournal, type Journal } from '../../../src/core/record/storage-files.ts';
import { fileKeys, namesOf } from './backend.ts';
import type { IndexedDbBackend } from './indexed-db.ts';

const CHARACTERS_AT_ONCE = 8192;
/** While the database cannot be written, each visit leaves a journal. */
const MAX_WAITING = 4;

function toText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE)
    text += String.fromCharCode(...bytes.subarray(at, at + CHARACTERS_AT_ONCE));
  return btoa(text);
}

const toBytes = (text: string): Uint8Array => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/** Storage that is blocked or full throws, and the database's own write reports that. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * What a page that is being left has yet to write. It may be gone before IndexedDB answers, and only `localStorage` is
 * written at once. A journal that is too large for that goes to the database, in a write that needs no answer.
 */
export class PageJournal {
  holdsAny = false;
  readonly #prefix: string;
  readonly #backend: IndexedDbBackend;
  /** It sorts by when the engine started. */
  readonly #id = `${Date.now()}-${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  #inDatabase = false;

  constructor(name: string, backend: IndexedDbBackend) {
    this.#prefix = `${name} journal `;
    this.#backend = backend;
  }

  keep(journal: Journal): void {
    const key = this.#prefix + this.#id;
    const bytes = journal.stores || journal.slots.length > 0 ? writeJournal(journal) : null;
    this.holdsAny = bytes !== null;
    const kept = bytes && attempt(() => (localStorage.setItem(key, toText(bytes)), true));
    if (!kept) attempt(() => localStorage.removeItem(key));
    const forDatabase = kept ? null : bytes;
    if (forDatabase || this.#inDatabase)
      attempt(() => this.#backend.putAtOnce(fileKeys.journal(this.#id), forDatabase));
    this.#inDatabase = forDatabase !== null;
  }

  /** A journal that cannot be written now, or is of a newer format, stays for a later visit. */
  async recover(write: (journal: Journal) => Promise<void>): Promise<void> {
    const isDone = async (bytes: Uint8Array | undefined): Promise<boolean> => {
      const read = bytes && attempt(() => ({ journal: readJournal(bytes) }));
      if (!read) return true;
      return (
        read.journal !== undefined &&
        write(read.journal).then(
          () => true,
          () => false,
        )
      );
    };
    const local = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(this.#prefix));
    const newestFirst = local.sort().reverse();
    for (const key of newestFirst.splice(MAX_WAITING)) localStorage.removeItem(key);
    for (const key of newestFirst) {
      const text = localStorage.getItem(key);
      const done = await isDone(attempt(() => toBytes(text ?? '')));
      // Its page may only be hidden, and have written another meanwhile.
      if (done && localStorage.getItem(key) === text) localStorage.removeItem(key);
    }
    for (const key of namesOf('journal', await this.#backend.keys())
      .sort()
      .reverse()
      .map(fileKeys.journal)) {
      if (await isDone(await this.#backend.read(key))) await this.#backend.update(key, () => [[key, null]]);
    }
  }
}
