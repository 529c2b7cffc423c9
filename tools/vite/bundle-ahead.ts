import { readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin, UserConfig, ViteDevServer } from 'vite';
import { ENGINE_FOLDERS, IS_INSTALLED, engineFileOf, isOfEngine } from './engine-files.ts';
import { ModuleGraph } from './module-graph.ts';
import { CHUNKS, chunkGroups, planChunks } from './plan-chunks.ts';

const BROWSER_ENTRIES = [
  'stagecue',
  'stagecue/browser',
  'stagecue/worker',
  'stagecue/actors',
  'stagecue/rapier',
  'stagecue/lights',
  'stagecue/lights/pixi',
  'stagecue/ui',
  'stagecue/machines',
  'stagecue/inspector',
];

const CHUNK_FILE = new RegExp(`/((?:${CHUNKS.join('|')}|lib)-[\\w-]{8}\\.js)(?:\\?|$)`);

/** A build of the engine writes many files, and the server restarts once, after the last. */
const QUIET_MS = 300;

/** `stagecue/net` cannot be bundled without its optional peer. */
function onlineEntries(): string[] {
  try {
    createRequire(import.meta.url).resolve('@colyseus/sdk/package.json');
    return ['stagecue/net'];
  } catch {
    return [];
  }
}

/** Changes whenever one of the engine's files is written. */
function lastWritten(): number {
  const files = ENGINE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  return Math.max(...files.map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0));
}

/** For the bundler of Vite 8. That of earlier versions cuts the engine as it sees fit. */
function chunksByRole(): Plugin {
  let chunks = new Map<string, string>();
  return {
    name: 'stagecue:chunks-by-role',
    buildEnd() {
      const ids = [...this.getModuleIds()];
      const [index, worker] = ['src/index.', 'actors/hosts/browser/worker.'].map((path) =>
        ids.find((id) => engineFileOf(id)?.startsWith(path)),
      );
      if (index && worker) chunks = planChunks(new ModuleGraph((id) => this.getModuleInfo(id)), { index, worker }, []);
    },
    outputOptions: (options) => ({ ...options, codeSplitting: { groups: chunkGroups((id) => chunks.get(id)) } }),
  };
}

function restartOnEdit(server: ViteDevServer): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  server.watcher.add(ENGINE_FOLDERS).on('change', (file) => {
    if (!isOfEngine(file)) return;
    clearTimeout(timer);
    timer = setTimeout(() => void server.restart(), QUIET_MS);
  });
  server.httpServer?.once('close', () => clearTimeout(timer));
}

/**
 * Has `vite dev` bundle the engine ahead, even from a linked checkout, since each worker would otherwise ask for hundreds
 * of modules. Vite's own scan does not enter workers, and it reloads the page when it meets a dependency late.
 */
export function bundleAhead(): Plugin {
  return {
    name: 'stagecue:bundle-ahead',
    apply: (_, { command, mode, isPreview }) => command === 'serve' && mode !== 'test' && !isPreview,
    config(): UserConfig {
      // Vite keeps its bundle until the lock file or these options change, so a checkout's state is made one of them.
      const exclude = IS_INSTALLED ? [] : [`stagecue-written-at-${lastWritten()}`];
      const byRole = this?.meta && 'rolldownVersion' in this.meta && { rolldownOptions: { plugins: [chunksByRole()] } };
      return { optimizeDeps: { include: [...BROWSER_ENTRIES, ...onlineEntries()], exclude, ...byRole } };
    },
    // Vite would put each source map into its script, which makes that four times as long for every worker to read.
    transform(code, id) {
      const { environment } = this;
      const name =
        environment.mode === 'dev' && environment.depsOptimizer?.isOptimizedDepFile(id) && CHUNK_FILE.exec(id)?.[1];
      return name ? { code: `${code}\n//# sourceMappingURL=${name}.map`, map: { mappings: '' } } : undefined;
    },
    configureServer: IS_INSTALLED ? undefined : restartOnEdit,
  };
}
