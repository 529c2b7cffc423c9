import { GameError } from '../errors/errors.ts';

const MAX_DEPTH = 200;
const MAX_SIGNED = (Number.MAX_SAFE_INTEGER - 1) / 2;
const CONSTANTS = [undefined, null, false, true] as const;
const [WHOLE, NUMBER, TEXT, LIST, OBJECT] = [4, 5, 6, 7, 8];

const float = new DataView(new ArrayBuffer(8));

/** Writes numbers, text and plain values in few bytes, for `ByteReader`. */
export class ByteWriter {
  #bytes = new Uint8Array(64);
  #length = 0;

  byte(value: number): this {
    this.#reserve(1);
    this.#bytes[this.#length++] = value;
    return this;
  }

  /** A whole number from 0, in a byte for each 7 bits. */
  whole(value: number): this {
    for (; value > 127; value = Math.floor(value / 128)) this.byte(128 + (value % 128));
    return this.byte(value);
  }

  signed(value: number): this {
    return this.whole(value < 0 ? -2 * value - 1 : 2 * value);
  }

  bytes(bytes: Uint8Array): this {
    this.whole(bytes.length).#reserve(bytes.length);
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
    return this;
  }

  /** By code unit, since UTF-8 would change half a surrogate pair. */
  text(text: string): this {
    this.whole(text.length);
    for (let index = 0; index < text.length; index++) this.whole(text.charCodeAt(index));
    return this;
  }

  /** A plain value, exactly: with `undefined`, -0, NaN and the order of its keys. */
  value(value: unknown): this {
    if (typeof value === 'string') return this.byte(TEXT).text(value);
    if (typeof value === 'number') {
      if (Object.is(value, value | 0)) return this.byte(WHOLE).signed(value);
      float.setFloat64(0, value);
      this.byte(NUMBER);
      for (let index = 0; index < 8; index++) this.byte(float.getUint8(index));
    } else if (Array.isArray(value)) {
      this.byte(LIST).whole(value.length);
      for (const item of value) this.value(item);
    } else if (typeof value === 'object' && value !== null) {
      const entries = Object.entries(value);
      this.byte(OBJECT).whole(entries.length);
      for (const [key, item] of entries) this.text(key).value(item);
    } else {
      this.byte(CONSTANTS.indexOf(value as undefined));
    }
    return this;
  }

  finish(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }

  #reserve(more: number): void {
    if (this.#length + more <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.#length + more));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}

/** Reads what a `ByteWriter` wrote. Whatever else it is given, it throws a `GameError`, and allocates by the bytes' length. */
export class ByteReader {
  readonly #bytes: Uint8Array;
  readonly #what: string;
  #at = 0;

  /** `what` starts a sentence: "A message". */
  constructor(bytes: Uint8Array, what: string) {
    this.#bytes = bytes;
    this.#what = what;
  }

  get left(): number {
    return this.#bytes.length - this.#at;
  }

  fail(problem: string): never {
    throw new GameError(`${this.#what} ${problem}.`);
  }

  byte(): number {
    return this.left > 0 ? this.#bytes[this.#at++] : this.fail('is cut short');
  }

  whole(most: number = Number.MAX_SAFE_INTEGER): number {
    let value = 0;
    for (let scale = 1; scale <= Number.MAX_SAFE_INTEGER; scale *= 128) {
      const byte = this.byte();
      value += (byte % 128) * scale;
      if (value > most) break;
      if (byte < 128) return value;
    }
    return this.fail(`has a number above ${most}`);
  }

  /** From `-most` to `most`. */
  signed(most: number = MAX_SIGNED): number {
    const folded = this.whole(2 * most);
    return folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2;
  }

  /** A count, and then that many items of at least a byte each. */
  list<T>(item: () => T, most?: number): T[] {
    return Array.from({ length: this.#count(most) }, () => item());
  }

  /** A copy, so that it does not keep a socket's buffer. */
  bytes(most?: number): Uint8Array {
    const length = this.#count(most);
    return new Uint8Array(this.#bytes.subarray(this.#at, (this.#at += length)));
  }

  text(most?: number): string {
    return this.list(() => String.fromCharCode(this.whole(0xffff)), most).join('');
  }

  /** It is frozen throughout. */
  value(depth: number = MAX_DEPTH): unknown {
    const kind = this.whole(OBJECT);
    if (kind < WHOLE) return CONSTANTS[kind];
    if (kind === WHOLE) return this.signed();
    if (kind === TEXT) return this.text();
    if (kind === NUMBER) {
      for (let index = 0; index < 8; index++) float.setUint8(index, this.byte());
      return float.getFloat64(0);
    }
    if (depth < 0) this.fail('is nested too deep');
    if (kind === LIST) return Object.freeze(this.list(() => this.value(depth - 1)));
    return Object.freeze(Object.fromEntries(this.list(() => [this.text(), this.value(depth - 1)])));
  }

  /** Gives `result`, unless bytes are left over. */
  finish<T>(result: T): T {
    return this.left === 0 ? result : this.fail('goes on past its end');
  }

  #count(most?: number): number {
    const count = this.whole(most);
    return count <= this.left ? count : this.fail('is cut short');
  }
}
