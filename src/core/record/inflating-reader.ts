import { Inflate } from 'fflate';

/** Deflate expands about a thousand times at most, so no more than 4 MB is ever held. */
const STEP = 4096;

/** Reads deflated bytes from the front, inflating only as far as is asked. Throws where they end or are damaged. */
export class InflatingReader {
  /** What has been inflated and is still of use, and the place of the next byte in it. */
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  /** The length that the file states. */
  readonly length: number;
  readonly #stored: Uint8Array;
  readonly #inflater = new Inflate((chunk) => this.#append(chunk));
  #pushed = 0;
  #dropped = 0;

  constructor(stored: Uint8Array, length: number) {
    this.#stored = stored;
    this.length = length;
  }

  get position(): number {
    return this.#dropped + this.at;
  }

  /** Whether `bytes` holds this many from `at` on, once it has inflated what it can. */
  has(count: number): boolean {
    while (this.at + count > this.bytes.length && this.#pushed < this.#stored.length) {
      const step = this.#stored.subarray(this.#pushed, (this.#pushed += STEP));
      this.#inflater.push(step, this.#pushed >= this.#stored.length);
    }
    return this.at + count <= this.bytes.length;
  }

  peek(): number {
    if (this.at < this.bytes.length || this.has(1)) return this.bytes[this.at];
    throw new Error('it does not decompress to its stated length');
  }

  fill(target: Uint8Array): void {
    for (let filled = 0; filled < target.length;) {
      this.peek();
      const part = this.bytes.subarray(this.at, this.at + target.length - filled);
      target.set(part, filled);
      filled += part.length;
      this.at += part.length;
    }
  }

  #append(chunk: Uint8Array): void {
    const rest = this.bytes.subarray(this.at);
    this.#dropped += this.at;
    this.at = 0;
    this.bytes = chunk;
    if (rest.length > 0) {
      this.bytes = new Uint8Array(rest.length + chunk.length);
      this.bytes.set(rest);
      this.bytes.set(chunk, rest.length);
    }
    if (this.#dropped + this.bytes.length > this.length) throw new Error('it decompresses past its stated length');
  }
}
