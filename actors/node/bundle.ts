import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkGame, type Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';

const folders = new Set<string>();

function removeAll(): void {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}

interface BuildFailure {
  readonly errors?: readonly { text: string; location: { file: string; line: number; column: number } | null }[];
}

/** A game and the engine's worker code as plain JavaScript in a temporary folder, which any thread can load. */
export class Bundle {
  readonly #folder = realpathSync(mkdtempSync(join(tmpdir(), 'stagecue-')));
  readonly #main = join(this.#folder, 'game.mjs');
  readonly workerScript = join(this.#folder, 'worker.mjs');
  readonly #maps = new Map<string, SourceMap>();

  constructor() {
    if (folders.size === 0) process.on('exit', removeAll);
    folders.add(this.#folder);
  }

  /** Compiles the game's file and loads it on this thread, as a module that no other simulation shares. */
  async load(file: string): Promise<Game> {
    if (!existsSync(file)) {
      throw new GameError(`There is no game at ${file}.\nPass its place as new URL('./game.ts', import.meta.url).`);
    }
    await this.#compile(file);
    writeFileSync(this.workerScript, "import { module, serve } from './game.mjs';\nserve(module.default);\n");
    const { module } = (await import(/* @vite-ignore */ pathToFileURL(this.#main).href)) as {
      module: { default?: unknown };
    };
    return checkGame(`The default export of ${file}`, module.default);
  }

  /** Turns the bundle's places in a stack into the places in the game's own files. */
  restoreStack(stack: string): string {
    if (!folders.has(this.#folder)) return stack;
    const escaped = [pathToFileURL(this.#folder).href, this.#folder].map((text) => text.replace(/[^\w/]/g, '\\$&'));
    const places = new RegExp(`(?:${escaped.join('|')})[\\\\/]([^\\s:]+):(\\d+):(\\d+)`, 'g');
    return stack.replace(places, (place, script: string, line: string, column: string) => {
      const entry = this.#mapOf(script)?.findEntry(Number(line) - 1, Number(column) - 1);
      if (!entry || !('originalSource' in entry)) return place;
      const file = resolve(this.#folder, decodeURI(entry.originalSource));
      return `${file}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
    });
  }

  remove(): void {
    rmSync(this.#folder, { recursive: true, force: true });
    folders.delete(this.#folder);
    if (folders.size === 0) process.off('exit', removeAll);
  }

  #mapOf(script: string): SourceMap | undefined {
    const file = join(this.#folder, `${script}.map`);
    if (!this.#maps.has(script) && existsSync(file)) {
      this.#maps.set(script, new SourceMap(JSON.parse(readFileSync(file, 'utf8')) as SourceMapPayload));
    }
    return this.#maps.get(script);
  }

  async #compile(file: string): Promise<void> {
    const [{ build }, { engineFile, inPlace }] = await Promise.all([import('esbuild'), import('./bundle-plugin.ts')]);
    const contents =
      `export * as module from ${JSON.stringify(file)};\n` +
      `export { serve } from ${JSON.stringify(engineFile('actors/node/worker'))};\n`;
    const require = `import { createRequire as __require__ } from 'node:module'; const require = __require__(${JSON.stringify(file)});`;
    try {
      await build({
        stdin: { contents, resolveDir: dirname(file) },
        outdir: this.#folder,
        entryNames: 'game',
        outExtension: { '.js': '.mjs' },
        // What only one role needs, such as the file readers, is then loaded only by that worker.
        splitting: true,
        bundle: true,
        format: 'esm',
        platform: 'node',
        target: 'node20',
        conditions: [],
        sourcemap: 'external',
        sourcesContent: false,
        banner: { js: require },
        logLevel: 'silent',
        plugins: [inPlace],
      });
    } catch (error) {
      const lines = (error as BuildFailure).errors?.map(({ text, location }) =>
        location ? `${location.file}:${location.line}:${location.column + 1}: ${text}` : text,
      );
      throw lines ? new GameError(`The game at ${file} does not compile.\n${lines.join('\n')}`) : error;
    }
  }
}
