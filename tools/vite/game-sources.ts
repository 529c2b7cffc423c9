import { existsSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';
import { hashSources, isSourceFile, replaceDefineGame } from '../../actors/hosts/node/source-hashes.ts';
import { hashName } from '../../src/core/values/hash-name.ts';
import { engineFileOf, isOfEngine } from './engine-files.ts';

/** An import that this misses or makes up does no harm: only the files that the server also knows are compared. */
const IMPORTS = /\b(?:from|import)\s*\(?\s*['"]([^'"\n]+)['"]/g;
const MARKS = /__stagecue_sources_\w+/g;

type Resolve = (path: string, importer: string) => Promise<{ readonly id: string } | null>;

/** A game's file is transformed before those that it imports, so the module graph cannot tell which they are. */
async function filesOf(root: string, resolve: Resolve): Promise<Set<string>> {
  const files = new Set([root]);
  for (const file of files) {
    if (file.endsWith('.json')) continue;
    for (const [, path] of readFileSync(file, 'utf8').matchAll(IMPORTS)) {
      if (/^stagecue(\/|$)/.test(path)) continue;
      const { id = '' } = (await resolve(path, file).catch(() => null)) ?? {};
      if (isSourceFile(id) && !isOfEngine(id) && existsSync(id)) files.add(id);
    }
  }
  return files;
}

/** Gives each game the hashes of its own files, for its build id. A build that lacks `stagecue/net` gets nothing. */
export function gameSources(): Plugin {
  /** By the name of the function that goes round `defineGame`. */
  const games = new Map<string, { readonly id: string; readonly files: Set<string>; readonly wrapper: string }>();
  let isOnline = false;
  return {
    name: 'stagecue:game-sources',
    async transform(code, id) {
      if (this.environment.config.consumer !== 'client' || !isSourceFile(id) || isOfEngine(id)) return undefined;
      const mark = `__stagecue_sources_${hashName(id).toString(36)}`;
      const marked = replaceDefineGame(code, `${mark}(defineGame)(`);
      if (marked === undefined || !existsSync(id)) return undefined;
      const files = await filesOf(id, (path, importer) => this.resolve(path, importer));
      const sources = JSON.stringify(hashSources(id, files));
      const wrapper = `\nfunction ${mark}(define) { return (options) => Object.assign(define(options), { sources: ${sources} }); }\n`;
      games.set(mark, { id, files, wrapper });
      // The lines stay where they were, so the file's source map still holds.
      return { code: this.environment.mode === 'dev' ? marked + wrapper : marked, map: null };
    },
    watchChange(file) {
      const { environment } = this;
      if (environment?.mode !== 'dev') return;
      for (const { id, files } of games.values()) {
        const module = files.has(file) && environment.moduleGraph.getModuleById(id);
        if (module) environment.moduleGraph.invalidateModule(module);
      }
    },
    shouldTransformCachedModule: ({ id }: { id: string }) =>
      [...games.values()].some((game) => game.id === id) || undefined,
    buildEnd() {
      if (this.environment.mode === 'build')
        isOnline = [...this.getModuleIds()].some((id) => engineFileOf(id)?.startsWith('tools/net/'));
    },
    renderChunk(code) {
      const marks = [...new Set(code.match(MARKS))];
      if (marks.length === 0) return undefined;
      const wrappers = marks.map((mark) => games.get(mark)?.wrapper).join('');
      return { code: isOnline ? code + wrappers : code.replace(MARKS, (mark) => ' '.repeat(mark.length)), map: null };
    },
  } as Plugin;
}
