import { readFileSync } from 'node:fs';
import { dirname, extname, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { transform, type Loader, type OnLoadResult, type Plugin } from 'esbuild';
import { usesEngine } from './engine-users.ts';

/** A file of this very engine, which may be running from its source or from its build. */
export function engineFile(path: string): string {
  return fileURLToPath(new URL(`../../../${path}${extname(fileURLToPath(import.meta.url))}`, import.meta.url));
}

export function isEngineFile(path: string): boolean {
  return ['src', 'machines', 'actors', 'tools'].some((layer) =>
    path.startsWith(dirname(engineFile(`${layer}/index`)) + sep),
  );
}

/** What a game may import. It gets one copy of the engine for them all. */
const ENTRIES: Record<string, string> = {
  stagecue: 'src/index',
  'stagecue/actors': 'actors/index',
  'stagecue/lights': 'tools/lights/index',
  'stagecue/machines': 'machines/index',
  'stagecue/rapier': 'tools/rapier/index',
  'stagecue/ui': 'tools/ui/index',
};
const RESOLVING = Symbol('resolving');
const MEDIA = /\.(png|jpe?g|webp|avif|gif|bmp|wav|ogg|opus|mp3|m4a|aac|flac|webm|ttf|otf|woff2?)$/;
const SCRIPT = /\.m?[jt]sx?$/;
const READERS = dirname(engineFile('src/formats/index')) + sep;

/** The engine's own files are in every build, so each text of one is transformed once. */
const transformed = new Map<string, { source: string; code: string }>();

/** A script whose `import.meta` tells where it lies, if it uses that. */
async function withOwnMeta(path: string): Promise<OnLoadResult | undefined> {
  const source = readFileSync(path, 'utf8');
  if (!source.includes('import.meta')) return undefined;
  const known = transformed.get(path);
  if (known?.source === source) return { contents: known.code, loader: 'js' };
  const own = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
  const { code } = await transform(source, {
    loader: extname(path).replace(/^\.m?/, '') as Loader,
    sourcefile: path,
    sourcemap: 'inline',
    define: Object.fromEntries(
      Object.entries(own).map(([key, value]) => [`import.meta.${key}`, JSON.stringify(value)]),
    ),
  });
  if (isEngineFile(path)) transformed.set(path, { source, code });
  return { contents: code, loader: 'js' };
}

/** Makes a bundled game behave as it would have where its files lie. */
export const inPlace: Plugin = {
  name: 'stagecue',
  setup(build) {
    build.onResolve({ filter: /^stagecue(\/(actors|lights|machines|rapier|ui))?$/ }, ({ path }) => ({
      path: engineFile(ENTRIES[path]),
    }));

    // Installed packages stay where they are, since they may load files or addons that lie beside them. But one that
    // uses the engine comes inside, or its components and features would be defined in a second copy of that.
    build.onResolve({ filter: /^[^./#]/ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (pluginData === RESOLVING || kind === 'require-call' || /^([a-z]:[\\/]|node:)/i.test(path)) return undefined;
      // Left outside, the readers' packages would load in every worker. Inside, they wait for the loader's import().
      if (importer.startsWith(READERS)) return undefined;
      const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: RESOLVING });
      const installed = /[\\/]node_modules[\\/].*\.[cm]?js$/.test(found.path);
      return installed && !usesEngine(found.path)
        ? { path: pathToFileURL(found.path).href, external: true }
        : undefined;
    });

    // One callback, since each costs a round trip to esbuild's process for every file.
    build.onLoad({ filter: /./ }, ({ path, suffix }) => {
      if (suffix === '?url' || MEDIA.test(path)) return { contents: pathToFileURL(path).href, loader: 'text' };
      return SCRIPT.test(path) ? withOwnMeta(path) : undefined;
    });
  },
};
