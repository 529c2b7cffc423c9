export const ARRAY_TYPES = {
  f32: Float32Array,
  f64: Float64Array,
  i32: Int32Array,
  u32: Uint32Array,
  u8: Uint8Array,
} as const;

export type ArrayKind = keyof typeof ARRAY_TYPES;
export type NumberArray = Float32Array | Float64Array | Int32Array | Uint32Array | Uint8Array;
export type ArrayOf<Kind extends ArrayKind> = {
  f32: Float32Array;
  f64: Float64Array;
  i32: Int32Array;
  u32: Uint32Array;
  u8: Uint8Array;
}[Kind];

/** Where a world gets its memory: shared or not. */
export type Allocate = (bytes: number) => ArrayBufferLike;

export const allocateLocal: Allocate = (bytes) => new ArrayBuffer(bytes);
export const allocateShared: Allocate = (bytes) => new SharedArrayBuffer(bytes);

export function arrayOver<Kind extends ArrayKind>(
  kind: Kind,
  buffer: ArrayBufferLike,
  byteOffset?: number,
  length?: number,
): ArrayOf<Kind> {
  return new ARRAY_TYPES[kind](buffer as ArrayBuffer, byteOffset, length) as ArrayOf<Kind>;
}

// Without it, malloc puts neighbouring columns a whole number of pages plus 16 bytes apart,
// and at that distance some AMD processors copy ten times slower.
const STAGGER = 240;

/** A typed array that other threads know by its key. `version` rises whenever its contents may have changed. */
export class Block<Kind extends ArrayKind = ArrayKind> {
  readonly key: string;
  readonly kind: Kind;
  array: ArrayOf<Kind>;
  version = 0;
  /** Rises when rows past those in use have been zeroed, as when the world goes back to fewer entities. */
  clears = 0;
  readonly #allocate: Allocate;

  constructor(key: string, kind: Kind, length: number, allocate: Allocate) {
    this.key = key;
    this.kind = kind;
    this.#allocate = allocate;
    this.array = this.#fresh(length);
  }

  /** Moves to new memory of the given length that starts with `contents`. */
  move(length: number, contents: NumberArray = this.array): void {
    this.array = this.#fresh(length);
    this.array.set(contents);
    this.version++;
  }

  /** Makes room for `length` elements, keeping what is there. */
  reserve(length: number): ArrayOf<Kind> {
    if (length > this.array.length) this.move(Math.max(length, Math.ceil(this.array.length * 1.5)));
    return this.array;
  }

  #fresh(length: number): ArrayOf<Kind> {
    return arrayOver(this.kind, this.#allocate(length * ARRAY_TYPES[this.kind].BYTES_PER_ELEMENT + STAGGER), 0, length);
  }
}
