import { Random } from '../../../../src/core/values/random.ts';

/** Random choices that hang only on a seed and a stream's number. */
export class SeededChoice {
  readonly #random = new Random();

  constructor(seed: number, stream: number) {
    this.#random.begin(seed, stream, 0);
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.#random.loose();
  }

  /** Both ends are included. */
  whole(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  chance(share: number): boolean {
    return this.#random.loose() < share;
  }

  of<T>(items: readonly T[]): T {
    return items[this.whole(0, items.length - 1)];
  }

  weighted<T>(items: readonly T[], weightOf: (item: T, index: number) => number): T {
    const weights = items.map(weightOf);
    let left = this.between(
      0,
      weights.reduce((sum, weight) => sum + weight, 0),
    );
    return items[weights.findIndex((weight) => (left -= weight) < 0)] ?? items[0];
  }
}
