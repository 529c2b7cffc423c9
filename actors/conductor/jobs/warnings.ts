/** Logs each warning once, however often its tick is run. */
export class Warnings {
  readonly #given = new Set<string>();

  warn(message: string, key: string = message): void {
    if (!this.#given.has(key)) console.warn(message);
    this.#given.add(key);
  }
}
