import { patched, type Patch } from '../values/patches.ts';
import { sizeOf } from '../values/size-of.ts';
import { keys } from './keys.ts';

/** The log is cut back to these whenever it has grown to twice either. */
const LOGGED_PATCHES = 4096;
const LOGGED_BYTES = 256 * 1024;

/** A plain value that other threads know by its key, with the latest patches so that they can catch up cheaply. */
export class PatchedValue<T = unknown> {
  readonly key: string;
  value: T;
  /** Rises by one for each patch, and for each replacement. */
  version = 0;
  /** Hears of every patch. */
  declare onPatch?: (patches: readonly Patch[]) => void;
  #log: Patch[] = [];
  #loggedBytes = 0;

  constructor(key: string, value: T) {
    this.key = key;
    this.value = value;
  }

  replace(value: T): void {
    this.value = value;
    this.version++;
    this.#log = [];
    this.#loggedBytes = 0;
  }

  patch(patches: readonly Patch[]): void {
    this.value = patched(this.value, patches);
    this.version += patches.length;
    this.onPatch?.(patches);
    for (const patch of patches) {
      this.#log.push(patch);
      this.#loggedBytes += sizeOf(patch.value);
    }
    if (this.#log.length > 2 * LOGGED_PATCHES || this.#loggedBytes > 2 * LOGGED_BYTES) this.#cutLog(patches.length);
  }

  latest(count: number): Patch[] {
    return this.#log.slice(-count);
  }

  /** The patches that lead from an older version to this one, if they are still known. */
  since(version: number): Patch[] | undefined {
    const start = this.#log.length - (this.version - version);
    return start >= 0 ? this.#log.slice(start) : undefined;
  }

  /** The newest patches stay whatever their bytes: they are part of the value, and someone is about to ask for them. */
  #cutLog(newest: number): void {
    const log = this.#log;
    let start = 0;
    while (log.length - start > LOGGED_PATCHES || (log.length - start > newest && this.#loggedBytes > LOGGED_BYTES)) {
      this.#loggedBytes -= sizeOf(log[start++].value);
    }
    this.#log = log.slice(start);
  }
}

const own = <T>(value: T): T => (value instanceof Map ? (new Map(value) as T) : value);

/** A plain value with a future and a past. */
export class Tree<T = unknown> {
  readonly now: PatchedValue<T>;
  readonly past: PatchedValue<T>;
  readonly initial: T;
  /** The version of the future that the past equals. */
  swapped = 0;

  constructor(key: string, value: T) {
    this.initial = value;
    this.now = new PatchedValue(key, own(value));
    this.past = new PatchedValue(keys.on('past', key), own(value));
  }

  set(value: T): void {
    if (value !== this.now.value) this.now.replace(value);
  }

  swap(): void {
    if (this.swapped === this.now.version) return;
    const patches = this.now.since(this.swapped);
    if (patches) this.past.patch(patches);
    else this.past.replace(own(this.now.value));
    this.swapped = this.now.version;
  }

  restore(value: T): void {
    this.past.replace(own(value));
    this.rollBack();
  }

  rollBack(): void {
    this.now.replace(own(this.past.value));
    this.swapped = this.now.version;
  }
}
