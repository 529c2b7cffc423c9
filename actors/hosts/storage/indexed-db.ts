import { SaveError } from '../../protocol/save-error.ts';
import type { Backend, ChangeListener, Writes } from './backend.ts';
import { detailOf } from './failures.ts';

const FILES = 'files';
const VERSION = 1;

/** One for the page, so that an engine which takes over in a hot reload is no rival to the one before. */
const WRITER = crypto.getRandomValues(new Uint32Array(2)).join('-');

/** Anything else that is found there reads as a damaged file. */
const asBytes = (value: unknown): Uint8Array | undefined =>
  value === undefined || value instanceof Uint8Array ? value : new Uint8Array(0);

/** Files in a database of the game's own. Tabs tell each other of their writes. */
export class IndexedDbBackend implements Backend {
  readonly writer = WRITER;
  readonly #name: string;
  #opening: Promise<IDBDatabase> | undefined;
  #database: IDBDatabase | undefined;
  #channel: BroadcastChannel | undefined;
  #listener: ChangeListener | undefined;

  constructor(name: string) {
    this.#name = name;
    try {
      this.#channel = new BroadcastChannel(name);
      this.#channel.onmessage = ({ data }) => void this.#listener?.(String(data));
    } catch {
      // Firefox refuses a channel where it blocks storage, and opening the database will say so.
    }
  }

  now(): number {
    return Date.now();
  }

  async keys(): Promise<string[]> {
    return (await this.#transact('readonly', (files) => files.getAllKeys())).map(String);
  }

  async read(key: string): Promise<Uint8Array | undefined> {
    return asBytes(await this.#transact('readonly', (files) => files.get(key)));
  }

  async update(key: string, change: (old: Uint8Array | undefined) => Writes): Promise<void> {
    let writes: Writes = [];
    await this.#transact('readwrite', (files, abort) => {
      const request = files.get(key);
      request.onsuccess = (): void => {
        try {
          writes = change(asBytes(request.result));
          for (const [each, bytes] of writes) void (bytes ? files.put(bytes, each) : files.delete(each));
        } catch (error) {
          abort(error);
        }
      };
      return request;
    });
    for (const [each] of writes) this.#channel?.postMessage(each);
  }

  /** Starts a write that needs nothing more of this page, which is about to go. */
  putAtOnce(key: string, bytes: Uint8Array | null): void {
    const transaction = this.#database?.transaction(FILES, 'readwrite');
    const files = transaction?.objectStore(FILES);
    void (bytes ? files?.put(bytes, key) : files?.delete(key));
    transaction?.commit();
  }

  watch(listener: ChangeListener): void {
    this.#listener = listener;
  }

  close(): void {
    this.#channel?.close();
    this.#channel = undefined;
    this.#opening?.then((database) => database.close()).catch(() => undefined);
  }

  async #transact<T>(
    mode: IDBTransactionMode,
    begin: (files: IDBObjectStore, abort: (error: unknown) => void) => IDBRequest<T>,
  ): Promise<T> {
    const start = async (): Promise<IDBTransaction> =>
      (
        await (this.#opening ??= this.#open()).catch((error: unknown) => (this.#forget(), Promise.reject(error)))
      ).transaction(FILES, mode, { durability: 'strict' });
    const wasOpen = this.#database !== undefined;
    // Safari can lose a connection while the page is in the background, and does not always say so.
    const transaction = await start().catch((error: unknown) =>
      wasOpen ? (this.#forget(), start()) : Promise.reject(error),
    );
    return new Promise((resolve, reject) => {
      const request = begin(transaction.objectStore(FILES), (error) => (reject(error), transaction.abort()));
      transaction.oncomplete = (): void => resolve(request.result);
      transaction.onabort = (): void => reject(transaction.error ?? new Error('the write was called off'));
    });
  }

  #forget(): void {
    this.#database?.close();
    this.#opening = this.#database = undefined;
  }

  async #open(): Promise<IDBDatabase> {
    try {
      return await new Promise((resolve, reject) => {
        const request = indexedDB.open(this.#name, VERSION);
        request.onupgradeneeded = (): void => void request.result.createObjectStore(FILES);
        request.onerror = (event): void => (event.preventDefault(), reject(request.error));
        request.onsuccess = (): void => {
          const database = (this.#database = request.result);
          // An open connection would hold up whoever deletes or upgrades the database.
          database.onversionchange = database.onclose = (): void => this.#forget();
          resolve(database);
        };
      });
    } catch (error) {
      if (['VersionError', 'QuotaExceededError'].includes((error as Error).name)) throw error;
      throw new SaveError('blocked', `storage is blocked (${detailOf(error)})`);
    }
  }
}
