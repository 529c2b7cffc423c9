import { statSync } from 'node:fs';

/** A file's clock can lag the process's by a scheduler tick, and on some file systems by two seconds. */
const CLOCK_SLACK_MS = 2000;
const KEPT = 8;

function stampOf(files: readonly string[]): { text: string; newest: number } {
  const stats = files.map((file) => statSync(file, { throwIfNoEntry: false }));
  return {
    text: stats.map((stat) => `${stat?.ctimeMs} ${stat?.size} ${stat?.ino}`).join(),
    newest: stats.reduce((newest, stat) => Math.max(newest, stat?.ctimeMs ?? Infinity), 0),
  };
}

/** The latest builds of a few files, each good for as long as none of its inputs has changed. */
export class BuildCache<T extends { readonly inputs: readonly string[] }> {
  readonly #builds = new Map<string, { built: T; stamp: string }>();

  async get(file: string, build: () => Promise<T>): Promise<T> {
    const kept = this.#builds.get(file);
    if (kept && kept.stamp === stampOf(kept.built.inputs).text) return kept.built;
    this.#builds.delete(file);
    const startedAt = Date.now();
    const built = await build();
    const { text, newest } = stampOf(built.inputs);
    // An input that is this new may have changed after it was read.
    if (newest < startedAt - CLOCK_SLACK_MS) this.#builds.set(file, { built, stamp: text });
    for (const oldest of [...this.#builds.keys()].slice(0, -KEPT)) this.#builds.delete(oldest);
    return built;
  }
}
