import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { build, type BuildOptions, type BuildResult, type Metafile, type OutputFile } from 'esbuild';
import { GameError } from '../../../src/errors/errors.ts';
import type { SourceHashes } from '../../protocol/build-id.ts';
import { BuildCache } from './build-cache.ts';
import { engineFile, inPlace, isEngineFile } from './bundle-plugin.ts';
import { hashSources, isSourceFile, replaceDefineGame } from './source-hashes.ts';

interface BuildFailure {
  readonly errors?: readonly { text: string; location: { file: string; line: number; column: number } | null }[];
}

/** As esbuild prints the import of a package that stays outside the bundle. */
const IMPORT = /^import (?:[^"';]*? from )?("(?:[^"\\\n]|\\.)*")(?: with \{[^}]*\})?;$/gm;

/** A feature that only lazily imported code names would be unknown to the conductor, so such a game is given them all. */
const WHOLE_ENGINE = "import * as engine from 'stagecue';\n__engine__ = engine;\n";

function importsOwnCodeLazily(metafile: Metafile | undefined): boolean {
  return Object.entries(metafile?.inputs ?? {}).some(
    ([path, { imports }]) => !isEngineFile(resolve(path)) && imports.some(({ kind }) => kind === 'dynamic-import'),
  );
}

async function compile(
  file: string,
  contents: string,
  options: BuildOptions,
  opening: string = '',
): Promise<BuildResult> {
  const require = `import { createRequire as __require__ } from 'node:module'; const require = __require__(${JSON.stringify(file)});`;
  try {
    return await build({
      stdin: { contents, resolveDir: dirname(file) },
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      conditions: [],
      sourcemap: 'external',
      sourcesContent: false,
      banner: { js: require + opening },
      logLevel: 'silent',
      plugins: [inPlace],
      ...options,
    });
  } catch (error) {
    const lines = (error as BuildFailure).errors?.map(({ text, location }) =>
      location ? `${location.file}:${location.line}:${location.column + 1}: ${text}` : text,
    );
    throw lines ? new GameError(`The game at ${file} does not compile.\n${lines.join('\n')}`) : error;
  }
}

function inputsOf(metafile: Metafile | undefined): string[] {
  const paths = Object.keys(metafile?.inputs ?? {}).filter((path) => path !== '<stdin>');
  return paths.map((path) => resolve(path.replace(/\?url$/, '')));
}

interface BuiltForWorkers {
  readonly files: readonly OutputFile[];
  readonly inputs: readonly string[];
}

async function buildForWorkers(file: string, folder: string, host: string): Promise<BuiltForWorkers> {
  const contents =
    `export * as module from ${JSON.stringify(file)};\n` +
    `export { serve } from ${JSON.stringify(engineFile(host))};\n`;
  // What only one role needs, such as the file readers, is loaded only by that worker.
  const { outputFiles = [], metafile } = await compile(file, contents, {
    outdir: folder,
    entryNames: 'game',
    outExtension: { '.js': '.mjs' },
    splitting: true,
    metafile: true,
    write: false,
  });
  return { files: outputFiles, inputs: inputsOf(metafile) };
}

/** A game's tests start it over and over. */
const builtForWorkers = new BuildCache<BuiltForWorkers>();

/** Writes `game.mjs`, which exports the game's `module` and the `serve` of the engine's file `host`. */
export async function compileForWorkers(
  file: string,
  folder: string,
  host = 'actors/hosts/node/worker',
): Promise<void> {
  const { files } = await builtForWorkers.get(`${host} ${file}`, () => buildForWorkers(file, folder, host));
  for (const { path, contents } of files) writeFileSync(join(folder, basename(path)), contents);
}

/** Absent if it is not plain which file defines the game. */
function sourcesOf(file: string, { inputs }: Metafile): SourceHashes | undefined {
  const isOwn = (path: string): boolean =>
    path in inputs && isSourceFile(resolve(path)) && !isEngineFile(resolve(path));
  const definers = Object.keys(inputs).filter(
    (path) => isOwn(path) && replaceDefineGame(readFileSync(path, 'utf8'), ''),
  );
  const root = definers.length === 1 ? definers[0] : definers.find((path) => resolve(path) === realpathSync(file));
  if (root === undefined) return undefined;
  const files = new Set([root]);
  for (const path of files)
    for (const imported of inputs[path].imports) if (isOwn(imported.path)) files.add(imported.path);
  return hashSources(root, files);
}

interface BuiltFactory {
  readonly code: string;
  readonly sourceMap: Buffer;
  readonly digest: string;
  readonly sources: SourceHashes | undefined;
  readonly inputs: readonly string[];
}

async function buildFactory(file: string, outfile: string): Promise<BuiltFactory> {
  const contents = `import * as module from ${JSON.stringify(file)};\n__exports__ = module;\n`;
  const opening = ' export default async function () { let __exports__, __engine__;';
  const options = { outfile, metafile: true };
  let { metafile } = await compile(file, contents, options, opening);
  if (importsOwnCodeLazily(metafile)) ({ metafile } = await compile(file, WHOLE_ENGINE + contents, options, opening));
  const outside = new Set(
    Object.values(metafile?.outputs ?? {}).flatMap(({ imports }) => imports.map(({ path }) => JSON.stringify(path))),
  );
  // No import can stand in a function, so they move to the end. Their lines stay, for the source map's sake.
  const imports: string[] = [];
  const body = readFileSync(outfile, 'utf8').replace(IMPORT, (statement, path: string) => {
    if (!outside.has(path)) return statement;
    imports.push(statement);
    return statement.replace(/[^\n]/g, '');
  });
  const code = `${body}return __exports__;\n}\n${imports.join('\n')}\n`;
  return {
    code,
    sourceMap: readFileSync(`${outfile}.map`),
    digest: createHash('sha256').update(code).digest('hex'),
    sources: metafile && sourcesOf(file, metafile),
    inputs: inputsOf(metafile),
  };
}

/** A server starts one game over and over. */
const builtFactories = new BuildCache<BuiltFactory>();

/** Writes a module whose default export evaluates the game's file, and gives its exports. `digest` is of its code. */
export async function compileFactory(file: string, outfile: string): Promise<Pick<BuiltFactory, 'digest' | 'sources'>> {
  const { code, sourceMap, digest, sources } = await builtFactories.get(file, () => buildFactory(file, outfile));
  writeFileSync(outfile, code);
  writeFileSync(`${outfile}.map`, sourceMap);
  return { digest, sources };
}
