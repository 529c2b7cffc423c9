import { randomUUID } from 'node:crypto';
import { watch, type FSWatcher } from 'node:fs';
import { mkdir, open, readFile, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_FILE_BYTES } from '../../../src/core/record/max-file-bytes.ts';
import { SaveError } from '../../protocol/save-error.ts';
import type { Backend, ChangeListener, Writes } from '../storage/backend.ts';

const EXTENSION = '.stagecue';
/** A lock that is older than this is taken to be forgotten, though a process of that number lives. */
const STALE_LOCK_MS = 30_000;
/** A lock is made and filled in two steps, and its process may be killed between them. */
const EMPTY_LOCK_MS = 1000;
const RETRY_MS = 10;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function unlessMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}

/** Only `a-z`, `0-9`, `_` and `-` stand for themselves, so no name leaves the folder, or meets another that differs in case. */
function fileOf(key: string): string {
  const escape = (letter: string): string => `%${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return key.replace(/[^a-z0-9_-]/g, (letter, at) => (at === key.indexOf(':') ? '.' : escape(letter))) + EXTENSION;
}

function keyOf(file: string): string[] {
  const escaped = file.slice(0, -EXTENSION.length).replace('.', ':');
  const key = escaped.replace(/%([0-9a-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return fileOf(key) === file ? [key] : [];
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Files in a folder. Each is written beside its place, flushed, and renamed over the old one. */
export class FolderBackend implements Backend {
  readonly writer = randomUUID();
  readonly #folder: string;
  #listener: ChangeListener | undefined;
  #watcher: FSWatcher | undefined;
  #closed = false;

  constructor(folder: string) {
    this.#folder = folder;
  }

  now(): number {
    return Date.now();
  }

  async keys(): Promise<string[]> {
    const entries = (await readdir(this.#folder, { withFileTypes: true }).catch(unlessMissing)) ?? [];
    return entries.flatMap((entry) => (entry.isDirectory() ? [] : keyOf(entry.name)));
  }

  async read(key: string): Promise<Uint8Array | undefined> {
    const path = join(this.#folder, fileOf(key));
    const found = await stat(path).catch(unlessMissing);
    // What cannot be one of these files reads as a damaged one.
    if (found && (!found.isFile() || found.size > MAX_FILE_BYTES)) return new Uint8Array(0);
    return found && readFile(path).catch(unlessMissing);
  }

  async update(key: string, change: (old: Uint8Array | undefined) => Writes): Promise<void> {
    await mkdir(this.#folder, { recursive: true });
    this.#startWatching();
    const lock = join(this.#folder, `${fileOf(key)}.lock`);
    await this.#lock(lock);
    try {
      for (const [each, bytes] of change(await this.read(key)))
        await this.#put(join(this.#folder, fileOf(each)), bytes);
    } finally {
      await rm(lock, { force: true });
    }
  }

  watch(listener: ChangeListener): void {
    this.#listener = listener;
    this.#startWatching();
  }

  close(): void {
    this.#closed = true;
    this.#watcher?.close();
  }

  #startWatching(): void {
    if (this.#watcher || this.#closed) return;
    try {
      const changed = (_: unknown, file: string | null): void =>
        keyOf(file ?? '').forEach((key) => this.#listener?.(key));
      this.#watcher = watch(this.#folder, { persistent: false }, changed).on('error', () => undefined);
    } catch {
      // The folder is not there yet, or cannot be watched. Each write still merges with what it finds.
    }
  }

  async #lock(path: string): Promise<void> {
    while (!this.#closed) {
      try {
        return await writeFile(path, String(process.pid), { flag: 'wx' });
      } catch (error) {
        // On a full disk a file must still be deleted, and a write will fail by itself.
        if (codeOf(error) === 'ENOSPC') return;
        if (codeOf(error) !== 'EEXIST') throw error;
      }
      const [holder, found] = await Promise.all([
        readFile(path, 'utf8').catch(unlessMissing),
        stat(path).catch(unlessMissing),
      ]);
      if (!found || holder === undefined) continue;
      const [pid, age] = [Number(holder), Math.abs(Date.now() - found.mtimeMs)];
      if (pid > 0 ? !isAlive(pid) || age > STALE_LOCK_MS : age > EMPTY_LOCK_MS) await rm(path, { force: true });
      else await sleep(RETRY_MS);
    }
    throw new SaveError('timeout', 'another process holds the file');
  }

  async #put(path: string, bytes: Uint8Array | null): Promise<void> {
    if (!bytes) return rm(path, { force: true });
    // The lock makes this name safe to share, so what a killed process has left is written over.
    const temporary = `${path}.tmp`;
    try {
      const file = await open(temporary, 'w');
      await file
        .writeFile(bytes)
        .then(() => file.sync())
        .finally(() => file.close());
      await rename(temporary, path);
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => undefined);
      throw error;
    }
    // Windows cannot flush a folder.
    const folder = await open(this.#folder, 'r').catch(() => undefined);
    await folder
      ?.sync()
      .catch(() => undefined)
      .finally(() => folder.close());
  }
}
