import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkGame, type Game } from '../../../src/core/game/game.ts';
import { GameError } from '../../../src/errors/errors.ts';

const folders = new Set<string>();

function removeAll(): void {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}

const FACTORY = 'factory.mjs';

interface Factory {
  /** Where it was imported from, which is the place that stacks name. */
  readonly folder: string;
  readonly imported: Promise<{ default(): Promise<{ default?: unknown }> }>;
}

/** Node never unloads a module, so each build of a game is imported once, as a function that evaluates it afresh. */
const factories = new Map<string, Factory>();

/** A game and the engine's worker code as plain JavaScript in a temporary folder, which any thread can load. */
export class Bundle {
  readonly #folder = realpathSync(mkdtempSync(join(tmpdir(), 'stagecue-')));
  readonly workerScript = join(this.#folder, 'worker.mjs');
  readonly #maps = new Map<string, SourceMap>();
  #factoryFolder = this.#folder;

  constructor() {
    if (folders.size === 0) process.on('exit', removeAll);
    folders.add(this.#folder);
  }

  /** Compiles the game's file, also for workers if asked, and evaluates it on this thread with variables of its own. */
  async load(file: string, forWorkers: boolean): Promise<Game> {
    if (!existsSync(file)) {
      throw new GameError(`There is no game at ${file}.\nPass its place as new URL('./game.ts', import.meta.url).`);
    }
    const { compileFactory, compileForWorkers } = await import('./compile.ts');
    const script = join(this.#folder, FACTORY);
    const [{ digest: key, sources }] = await Promise.all([
      compileFactory(file, script),
      forWorkers && compileForWorkers(file, this.#folder),
    ]);
    writeFileSync(this.workerScript, "import { module, serve } from './game.mjs';\nserve(module.default);\n");
    if (!factories.has(key)) {
      const imported = import(/* @vite-ignore */ pathToFileURL(script).href) as Factory['imported'];
      factories.set(key, { folder: this.#folder, imported });
      imported.catch(() => factories.delete(key));
    }
    const { folder, imported } = factories.get(key) as Factory;
    this.#factoryFolder = folder;
    const game = checkGame(`The default export of ${file}`, (await (await imported).default()).default);
    return Object.assign(game, { sources });
  }

  /** Turns the bundle's places in a stack into the places in the game's own files. */
  restoreStack(stack: string): string {
    if (!folders.has(this.#folder)) return stack;
    const names = [this.#folder, this.#factoryFolder].flatMap((folder) => [pathToFileURL(folder).href, folder]);
    const escaped = names.map((text) => text.replace(/[^\w/]/g, '\\$&'));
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
}
