import { readFile } from 'node:fs/promises';
import type { Plugin, ResolvedConfig } from 'vite';
import { isOfEngine } from './engine-files.ts';
import { ModuleGraph } from './module-graph.ts';
import { chunkGroups, planChunks } from './plan-chunks.ts';
import { opensWith, startTags } from './start-files.ts';
import { startModules, type EngineEntries, type GameWorker } from './start-modules.ts';

const NEW_WORKER =
  /(?<=\bnew\s+Worker\(\s*)new\s+URL\(\s*(['"`])(\.[^'"`?$]+)\1\s*,\s*import\.meta\.url\s*,?\s*\)(?=\s*,\s*\{[^}]*\btype:\s*['"`]module)/g;
const SERVES_GAME = /from\s*['"]stagecue\/worker['"]/;
const PRELOADER = '\0vite/preload-helper.js';
const NO_PRELOADER = '\0stagecue/no-preload.js';
const PRELOAD_EXPORT = /export const __vitePreload\s*=/;
const OWN_CHUNKING = ['manualChunks', 'advancedChunks', 'codeSplitting', 'inlineDynamicImports'] as const;

/** An app's own chunks may mix the engine with code that needs the DOM, which a worker could not load. */
function allowsSharing({ command, build }: ResolvedConfig): boolean {
  const outputs = [build.rollupOptions.output ?? {}].flat() as Record<string, unknown>[];
  const usual = outputs.every(
    (output) => (output.format ?? 'es') === 'es' && OWN_CHUNKING.every((name) => output[name] === undefined),
  );
  return command === 'build' && !build.lib && !build.ssr && usual;
}

/** Vite wraps each `import()` of a page's build in a function that adds links to the document. */
function preloadOnlyInPage(code: string): string {
  const guarded = `export const __vitePreload = (load, ...rest) => typeof document === 'undefined' ? load() : preloadInPage(load, ...rest);`;
  return `${code.replace(PRELOAD_EXPORT, 'const preloadInPage =')};\n${guarded}`;
}

/**
 * Vite builds each worker apart from the page, so a player would download the game and the engine twice. This makes the
 * script that calls `serve` another entry of the page's build. Any other worker is left to Vite.
 */
export function sharedChunks(prefetches: boolean): Plugin {
  let active = false;
  const games: GameWorker[] = [];
  let starts: (GameWorker & { modules: string[] })[] = [];
  let engine: EngineEntries | undefined;
  let chunks = new Map<string, string>();
  return {
    name: 'stagecue:shared-chunks',
    apply: 'build',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    config(config) {
      // What the app sets for its workers' builds would not reach an entry of the page's.
      active = Object.entries(config.worker ?? {}).every(([name, value]) => name === 'format' || value === undefined);
    },
    configResolved(config) {
      active &&= allowsSharing(config);
    },
    // The engine and Pixi have no style sheet to preload, so only an app with an `import()` of its own needs Vite's code.
    resolveId: {
      order: 'pre',
      filter: { id: /vite\/preload-helper/ },
      handler: (id, importer = '') =>
        active && id === PRELOADER && (isOfEngine(importer) || importer.includes('/node_modules/pixi.js/'))
          ? NO_PRELOADER
          : undefined,
    },
    load: {
      filter: { id: /stagecue\/no-preload/ },
      handler: (id) => (id === NO_PRELOADER ? 'export const __vitePreload = (load) => load();' : undefined),
    },
    async transform(code, id) {
      if (!active) return undefined;
      if (id === PRELOADER) {
        if (PRELOAD_EXPORT.test(code)) return { code: preloadOnlyInPage(code), map: null };
        this.error('This version of Vite preloads in a way that a worker cannot share.\nPass `shareChunks: false`.');
      }
      if (!code.includes('Worker(') || /[?&]raw\b/.test(id)) return undefined;
      let changed = code;
      for (const [url, , path] of code.matchAll(NEW_WORKER)) {
        const script = await this.resolve(path, id);
        if (!script || !SERVES_GAME.test(await readFile(script.id, 'utf8').catch(() => ''))) continue;
        const idOf = async (name: string): Promise<string> => (await this.resolve(name, script.id))?.id ?? name;
        engine = { worker: await idOf('stagecue/worker'), index: await idOf('stagecue') };
        games.push({ script: script.id, startedBy: id });
        const entry = this.emitFile({ type: 'chunk', id: script.id });
        // The lines stay where they were, so the file's source map still holds.
        changed = changed.replace(url, () => `import.meta.ROLLUP_FILE_URL_${entry}${url.replace(/[^\n]/g, '')}`);
      }
      return changed === code ? undefined : { code: changed, map: null };
    },
    buildEnd() {
      if (!engine) return;
      const graph = new ModuleGraph((id) => this.getModuleInfo(id));
      chunks = planChunks(graph, engine, games);
      starts = games.map((game) => ({ ...game, modules: startModules(graph, engine as EngineEntries, game) }));
    },
    transformIndexHtml(html, { bundle, chunk }) {
      if (!prefetches || !bundle || !chunk) return [];
      const page = { html, bundle, entry: chunk };
      const own = starts.filter(({ startedBy }) => opensWith(page, startedBy));
      // A page that can start several games may well start none of them yet.
      return new Set(own.map(({ script }) => script)).size === 1 ? startTags(page, own[0].modules) : [];
    },
    outputOptions(options) {
      if (!active) return undefined;
      if (!('rolldownVersion' in this.meta)) return { ...options, manualChunks: (id: string) => chunks.get(id) };
      return { ...options, codeSplitting: { groups: chunkGroups((id) => chunks.get(id)) } };
    },
  };
}
