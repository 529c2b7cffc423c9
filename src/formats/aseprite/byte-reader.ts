import { damaged } from '../reading/file-error.ts';

/** Reads little-endian values in order, and refuses to pass the end. */
export class ByteReader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #what: string;
  #at = 0;

  /** `what` names the bytes in a message, such as "frame 2". */
  constructor(bytes: Uint8Array, what: string) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#what = what;
  }

  /** Gives where the skipped bytes start. */
  skip(count: number): number {
    if (count < 0 || count > this.#bytes.length - this.#at) throw damaged(`${this.#what} is cut short`);
    return (this.#at += count) - count;
  }

  u8(): number {
    return this.#view.getUint8(this.skip(1));
  }

  u16(): number {
    return this.#view.getUint16(this.skip(2), true);
  }

  i16(): number {
    return this.#view.getInt16(this.skip(2), true);
  }

  u32(): number {
    return this.#view.getUint32(this.skip(4), true);
  }

  i32(): number {
    return this.#view.getInt32(this.skip(4), true);
  }

  /** A view, not a copy. Without `count`, all that is left. */
  bytes(count = this.#bytes.length - this.#at): Uint8Array {
    return this.#bytes.subarray(this.skip(count), this.#at);
  }

  string(): string {
    // Browsers refuse to decode a view of shared memory.
    return new TextDecoder().decode(new Uint8Array(this.bytes(this.u16())));
  }
}
