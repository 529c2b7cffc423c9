import { mix } from './random.ts';

const double = new DataView(new ArrayBuffer(8));

/** 64 bits in two lanes. It detects divergence; it is no defence against someone who wants a collision. */
export class Hasher {
  readonly #lanes = Int32Array.of(0x243f6a88, 0x13198a2e);
  readonly #one = new Int32Array(1);

  word(word: number): void {
    this.#one[0] = word;
    this.words(this.#one, 1);
  }

  words(words: Int32Array, count: number): void {
    let a = this.#lanes[0];
    let b = this.#lanes[1];
    for (let index = 0; index < count; index++) {
      a = Math.imul(a ^ words[index], 0x9e3779b1);
      a ^= a >>> 15;
      b = Math.imul((b + words[index]) | 0, 0x85ebca77);
      b = (b << 13) | (b >>> 19);
    }
    this.#lanes[0] = a;
    this.#lanes[1] = b;
  }

  number(value: number): void {
    // NaN has many bit patterns, and engines differ in which they make.
    if (Number.isNaN(value)) return this.word(0x7ff80000);
    double.setFloat64(0, value);
    this.word(double.getInt32(0));
    this.word(double.getInt32(4));
  }

  text(text: string): void {
    this.word(text.length);
    for (let index = 0; index < text.length; index++) this.word(text.charCodeAt(index));
  }

  value(value: unknown): this {
    if (typeof value === 'number') {
      this.word(1);
      this.number(value);
    } else if (typeof value !== 'object' || value === null) {
      this.word(typeof value === 'string' ? 2 : 3);
      this.text(String(value));
    } else if (Array.isArray(value)) {
      this.word(4);
      this.word(value.length);
      for (const item of value) this.value(item);
    } else {
      this.word(5);
      this.value(Object.entries(value));
    }
    return this;
  }

  digest(): string {
    const [a, b] = this.#lanes;
    return [mix(a ^ mix(b)), mix(b + a)].map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
  }
}
