/** How often trying something has paid of late. What has not been tried is taken to pay. */
export class YieldMeter {
  readonly #memory: number;
  #tries = 0;
  #found = 0;

  /** `memory` is about how many tries it remembers. */
  constructor(memory: number) {
    this.#memory = 1 - 1 / memory;
  }

  /** Never 0, so that nothing is given up for good. */
  get rate(): number {
    return (this.#found + 0.5) / (this.#tries + 1);
  }

  note(reward: number): void {
    this.#tries = this.#tries * this.#memory + 1;
    this.#found = this.#found * this.#memory + reward;
  }
}
