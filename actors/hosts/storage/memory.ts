import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { SaveError } from '../../protocol/save-error.ts';
import type { Backend, ChangeListener } from './backend.ts';

const FAILURES = { full: 'storage is full', blocked: 'storage is blocked', timeout: 'storage gave no answer' };

/** Storage that touches no disk. Simulations that are given the same one are like visits, or tabs, of one player. */
export interface MemoryStorage {
  /** What it holds, by keys such as `slot:1`. A test may copy or damage these. */
  readonly files: Map<string, Uint8Array>;
  /** Makes it fail from now on, or with `null` work again. While it is `'full'`, it still reads and deletes. */
  fail(reason: 'full' | 'blocked' | 'timeout' | null): void;
  /** @internal */
  connect(): Backend;
}

/** A game may show a slot's time, and then a real clock would give each run another hash. */
const FIRST_TIME = Date.UTC(2000, 0, 1);
const MINUTE = 60_000;

/** Makes an empty storage for the option `storage` of `simulate`. Its clock starts in 2000, and gains a minute with each save. */
export function memoryStorage(): MemoryStorage {
  const files = new Map<string, Uint8Array>();
  const listeners = new Map<string, ChangeListener>();
  let failure: keyof typeof FAILURES | null = null;
  let [saves, writers] = [0, 0];
  const check = (writing: boolean): void => {
    if (failure && (writing || failure !== 'full')) throw new SaveError(failure, FAILURES[failure]);
  };
  const connect = (): Backend => {
    const writer = String(++writers);
    return {
      writer,
      now: () => FIRST_TIME + MINUTE * saves++,
      utc: true,
      keys: async () => (check(false), [...files.keys()]),
      read: async (key) => (check(false), files.get(key)),
      async update(key, change) {
        check(false);
        const writes = change(files.get(key));
        check(writes.some(([, bytes]) => bytes));
        for (const [each, bytes] of writes) void (bytes ? files.set(each, bytes) : files.delete(each));
        const others = [...listeners].flatMap(([other, listener]) => (other === writer ? [] : listener));
        for (const [each] of writes) for (const listener of others) void listener(each);
      },
      watch: (listener) => void listeners.set(writer, listener),
      close: () => void listeners.delete(writer),
    };
  };
  return {
    files,
    connect,
    fail(reason) {
      if (reason !== null && !Object.hasOwn(FAILURES, reason))
        throw new GameError(`fail() was given ${shown(reason)}.\nPass 'full', 'blocked', 'timeout' or null.`);
      failure = reason;
    },
  };
}
