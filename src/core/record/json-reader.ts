import { strFromU8 } from 'fflate';
import type { InflatingReader } from './inflating-reader.ts';

const [QUOTE, BACKSLASH, SPACE] = Array.from('"\\ ', (mark) => mark.charCodeAt(0));
const WORDS: Record<string, boolean | null> = { true: true, false: false, null: null };
const LONGEST_SCALAR = 32;
const SHORT = 24;

const endsScalar = (byte: number): boolean => byte === 44 || byte === 93 || byte === 125 || byte <= SPACE;

/** Takes JSON from a stream a token at a time, so that a caller builds only what it has a use for. */
export class JsonReader {
  readonly #stream: InflatingReader;

  constructor(stream: InflatingReader) {
    this.#stream = stream;
  }

  /** The first character of the next token. */
  next(): string {
    const stream = this.#stream;
    while (stream.peek() <= SPACE) stream.at++;
    return String.fromCharCode(stream.peek());
  }

  /** Takes these characters, if they come next. */
  take(marks: string): boolean {
    const stream = this.#stream;
    if (this.next() !== marks[0] || !stream.has(marks.length)) return false;
    for (let at = 1; at < marks.length; at++) if (stream.bytes[stream.at + at] !== marks.charCodeAt(at)) return false;
    stream.at += marks.length;
    return true;
  }

  expect(marks: string): void {
    if (!this.take(marks)) throw new Error(`it has ${this.next()} where ${marks} belongs`);
  }

  /** Calls `read` for each item of an array. */
  items(read: () => void): void {
    this.expect('[');
    if (this.take(']')) return;
    do read();
    while (this.take(','));
    this.expect(']');
  }

  /** Calls `read` for each member of an object, to take its value. */
  members(read: (key: string) => void): void {
    this.expect('{');
    if (this.take('}')) return;
    do {
      const key = this.text();
      this.expect(':');
      read(key);
    } while (this.take(','));
    this.expect('}');
  }

  /** A string, a number, a boolean or null. */
  scalar(): unknown {
    if (this.next() === '"') return this.text();
    const stream = this.#stream;
    let word = '';
    while (word.length <= LONGEST_SCALAR && !endsScalar(stream.peek()))
      word += String.fromCharCode(stream.bytes[stream.at++]);
    if (word.charCodeAt(0) > 57 && Object.hasOwn(WORDS, word)) return WORDS[word];
    const number = word === '' ? NaN : Number(word);
    if (Number.isFinite(number)) return number;
    throw new Error('it is not valid JSON');
  }

  text(): string {
    const parts: Uint8Array[] = [];
    const plain = this.#passText((part) => parts.push(part));
    if (plain && parts.length === 1 && parts[0].length <= SHORT)
      return String.fromCharCode.apply(null, parts[0] as never);
    const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
    parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
    return JSON.parse(`"${strFromU8(whole)}"`) as string;
  }

  /** Passes over a string without keeping it. */
  skipText(): void {
    this.#passText(() => undefined);
  }

  /** Gives whether the string was ASCII with no escape. */
  #passText(keep: (part: Uint8Array) => void): boolean {
    const stream = this.#stream;
    this.expect('"');
    let [plain, escaped] = [true, false];
    for (;;) {
      stream.peek();
      const { bytes, at: start } = stream;
      let at = start;
      for (; at < bytes.length && (escaped || bytes[at] !== QUOTE); at++) {
        escaped = !escaped && bytes[at] === BACKSLASH;
        plain &&= !escaped && bytes[at] < 128;
      }
      keep(bytes.subarray(start, at));
      stream.at = Math.min(at + 1, bytes.length);
      if (at < bytes.length) return plain;
    }
  }
}
