import type { EnvironmentModuleNode, Plugin } from 'vite';
import { replaceDefineGame } from '../../actors/hosts/node/source-hashes.ts';
import { isOfEngine } from './engine-files.ts';
import { hotClient, type GameUpdate } from './hot-client.ts';

const CLIENT = '/@stagecue/hot';
const EVENT = 'stagecue:game';

/** The games that a module is part of. */
function gamesUsing(
  module: EnvironmentModuleNode,
  games: ReadonlySet<string>,
  seen = new Set<EnvironmentModuleNode>(),
): EnvironmentModuleNode[] {
  if (seen.has(module)) return [];
  seen.add(module);
  if (games.has(module.id ?? '')) return [module];
  return [...module.importers].flatMap((importer) => gamesUsing(importer, games, seen));
}

/** Under `vite dev`, saving a game's file, or one that it imports, swaps the code and keeps the world. */
export function hotReload(restartMatches?: (gameFile: string) => boolean): Omit<Plugin, 'name'> {
  const games = new Set<string>();
  let base = '/';
  let active = false;
  const servedAt = (url: string): string => base + url.slice(1);
  return {
    configResolved(config) {
      base = config.base;
      active = config.command === 'serve' && config.mode !== 'test';
    },
    resolveId: (id) => (id === CLIENT ? CLIENT : undefined),
    load(id) {
      if (id !== CLIENT) return undefined;
      const listen = `(listener) => import.meta.hot.on('${EVENT}', listener)`;
      return `globalThis[Symbol.for('stagecue.hot')] = (${hotClient})(${listen}, (url) => import(/* @vite-ignore */ url));`;
    },
    transformIndexHtml: () => (active ? [{ tag: 'script', attrs: { type: 'module', src: servedAt(CLIENT) } }] : []),
    transform(code, id) {
      const { environment } = this;
      if (!active || environment.mode !== 'dev' || environment.depsOptimizer?.isOptimizedDepFile(id)) return undefined;
      const url = environment.moduleGraph.getModuleById(id)?.url;
      if (url === undefined || /\/node_modules\/|[?&]raw\b/.test(id)) return undefined;
      // The lines stay where they were, so the file's source map still holds.
      const marked = replaceDefineGame(
        code,
        `((options) => Object.assign(defineGame(options), { hotUrl: ${JSON.stringify(servedAt(url))} }))(`,
      );
      if (marked === undefined) return undefined;
      games.add(id);
      return { code: marked, map: null };
    },
    hotUpdate({ modules, timestamp, file }) {
      // A change to the engine, in a linked checkout, needs a full reload.
      if (!/\.[jt]sx?$/.test(file) || isOfEngine(file)) return undefined;
      const changed = [...new Set(modules.flatMap((module) => gamesUsing(module, games)))];
      if (changed.length === 0) return undefined;
      for (const module of modules) this.environment.moduleGraph.invalidateModule(module, new Set(), timestamp, true);
      for (const game of changed) {
        const hosted = restartMatches?.(game.file ?? '');
        this.environment.hot.send(EVENT, { url: servedAt(game.url), timestamp, hosted } satisfies GameUpdate);
      }
      return [];
    },
  };
}
