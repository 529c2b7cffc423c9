/** A file's key is its kind, a colon and its name. */
export const fileKeys = {
  stores: 'stores:all',
  slot: (name: string): string => `slot:${name}`,
  journal: (writer: string): string => `journal:${writer}`,
  /** Where a damaged file is kept once another has taken its place. */
  damaged: (key: string): string => `damaged-${key}`,
};

export function namesOf(kind: 'slot' | 'journal', keys: readonly string[]): string[] {
  return keys.flatMap((key) => (key.startsWith(`${kind}:`) ? key.slice(kind.length + 1) : []));
}

/** Files to write in this order, or with `null` to delete. */
export type Writes = readonly (readonly [key: string, bytes: Uint8Array | null])[];

/** Hears that another engine has changed a file, or without a key that any may have changed. */
export type ChangeListener = (key?: string) => Promise<void>;

/** One engine's way to a place that holds files. */
export interface Backend {
  /** Tells this engine's writes from those of another tab or process. */
  readonly writer: string;
  /** The time to give a save. */
  now(): number;
  /** Present if its clock is a made-up one, whose times are the same in every time zone. */
  readonly utc?: boolean;
  keys(): Promise<string[]>;
  read(key: string): Promise<Uint8Array | undefined>;
  /** Reads a file and writes what `change` gives, with no other writer in between. No file is ever left half written. */
  update(key: string, change: (old: Uint8Array | undefined) => Writes): Promise<void>;
  watch(listener: ChangeListener): void;
  close(): void;
}
