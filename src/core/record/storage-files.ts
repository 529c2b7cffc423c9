// The files that storage holds. Each is framed as a snapshot is, and a slot has its snapshot behind that frame.
import type { SavedStore } from './checkpoint.ts';
import { corrupted, isNewer, seal, sealedLength, unseal, type Format } from './container.ts';
import { PayloadReader, demand, listOf, nullable, objectOf, text, typed, whole, type Read } from './payload-reader.ts';
import { pack } from './payload.ts';

/** What a slot says of its snapshot. */
export interface SlotHead {
  readonly gameVersion: number;
  readonly time: number;
  /** Tells the tabs apart. */
  readonly writer: string;
  readonly tick: number;
  readonly scene: string;
  readonly summary: Readonly<Record<string, unknown>>;
}

export interface SlotFile {
  readonly head: SlotHead;
  readonly snapshot: Uint8Array;
}

export interface StoresFile {
  readonly gameVersion: number;
  readonly writer: string;
  readonly stores: readonly SavedStore[];
}

export interface SlotWrite {
  readonly name: string;
  /** The stamp of the slot that it may replace, or '' if there was none. */
  readonly over: string;
  readonly file: Uint8Array;
}

/** What a page had yet to write as it was left. */
export interface Journal {
  readonly slots: readonly SlotWrite[];
  /** Two files of stores: as the page last knew storage to be, and as it wanted it. */
  readonly stores: { readonly base: Uint8Array; readonly changed: Uint8Array } | null;
}

const MAX_HEAD_BYTES = 64 * 1024;
const MAX_STORES_BYTES = 16 * 1024 * 1024;

const bytes = typed<Uint8Array>('u8');

const object: Read<Record<string, unknown>> = (payload) => {
  const value = payload.plain();
  demand(typeof value === 'object' && value !== null, 'a value is no object');
  return value as Record<string, unknown>;
};

function read<T>(format: Format, file: Uint8Array, contents: Read<T>, maxBytes?: number): T {
  const stream = unseal(format, file, maxBytes);
  try {
    const payload = new PayloadReader(stream);
    const value = contents(payload);
    payload.finish();
    return value;
  } catch (error) {
    throw corrupted(format, (error as Error).message.split('\n')[0].slice(0, 200));
  }
}

/** Nothing is written that could not be read again. */
function sealWithin(format: Format, what: string, contents: unknown, maxBytes: number): Uint8Array {
  const payload = pack(contents);
  demand(payload.length <= maxBytes, `${what} would take ${payload.length} bytes, and the limit is ${maxBytes}`);
  return seal(format, payload);
}

export function writeSlot({ head, snapshot }: SlotFile): Uint8Array {
  const front = sealWithin('save slot', 'its summary', head, MAX_HEAD_BYTES);
  const file = new Uint8Array(front.length + snapshot.length);
  file.set(front);
  file.set(snapshot, front.length);
  return file;
}

/** Checks the snapshot's checksum, but does not inflate it. Gives nothing for a newer format. */
export function readSlot(file: Uint8Array): SlotFile | undefined {
  const length = sealedLength(file);
  const [front, snapshot] = [file.subarray(0, length), file.subarray(length)];
  if (isNewer('save slot', front)) return undefined;
  const members = { gameVersion: whole, time: whole, writer: text, tick: whole, scene: text, summary: object };
  const head = read('save slot', front, objectOf<SlotHead>(members), MAX_HEAD_BYTES);
  if (isNewer('snapshot', snapshot)) return undefined;
  unseal('snapshot', snapshot);
  return { head, snapshot };
}

export function writeStores(contents: StoresFile): Uint8Array {
  return sealWithin('file of stores', 'they', contents, MAX_STORES_BYTES);
}

/** Gives nothing for a newer format. */
export function readStores(file: Uint8Array): StoresFile | undefined {
  if (isNewer('file of stores', file)) return undefined;
  const stores = listOf(objectOf<SavedStore>({ name: text, value: object, initial: object }), ({ name }) => name);
  const contents = objectOf<StoresFile>({ gameVersion: whole, writer: text, stores });
  return read('file of stores', file, contents, MAX_STORES_BYTES);
}

export function writeJournal(journal: Journal): Uint8Array {
  return seal('journal', pack(journal));
}

/** Gives nothing for a newer format. */
export function readJournal(file: Uint8Array): Journal | undefined {
  if (isNewer('journal', file)) return undefined;
  const slots = listOf(objectOf<SlotWrite>({ name: text, over: text, file: bytes }));
  const stores = nullable(objectOf<NonNullable<Journal['stores']>>({ base: bytes, changed: bytes }));
  return read('journal', file, objectOf<Journal>({ slots, stores }));
}
