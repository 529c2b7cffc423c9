import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A folder or tarball on this machine, or a dependency that means the same in any folder. */
export type Origin = { readonly path: string } | { readonly spec: string };

type Table<Entry> = Readonly<Record<string, Entry | undefined>>;
type Manifest = Partial<Record<'dependencies' | 'devDependencies' | 'optionalDependencies', Table<string>>>;

const RANGE_OR_TAG = /^(?!\.|.*\.(tgz|tar|tar\.gz)$)[^:/\\]*$/;
const REMOTE = /^(git(\+\w+)?|https?|github|gitlab|bitbucket|gist|npm):|^git@|^\w[\w.-]*\/[\w.-]+(#|$)/;

function readJson<Content>(file: string): Content | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as Content;
  } catch {
    return undefined;
  }
}

function declaredIn(project: string): string | undefined {
  const manifest = readJson<Manifest>(join(project, 'package.json'));
  return { ...manifest?.devDependencies, ...manifest?.dependencies, ...manifest?.optionalDependencies }.stagecue;
}

/** npm's record also holds the commit of a git URL, and covers a workspace's install or one with `--no-save`. */
function recordedIn(project: string, root: string): string | undefined {
  const lock = readJson<{ packages?: Table<{ resolved?: string }> }>(join(project, 'node_modules/.package-lock.json'));
  return lock?.packages?.[relative(project, root).replaceAll(sep, '/')]?.resolved;
}

/**
 * Where the package in `root` came from, or `undefined` if nothing tells or the source is gone. A global install keeps
 * no record. `npx` installs into a project of its own, and a link is followed before any code runs.
 */
export function installedFrom(root: string, version: string): Origin | undefined {
  const [project, ...inside] = root.split(`${sep}node_modules${sep}`);
  if (inside.length === 0) return { path: root };

  const declared = declaredIn(project);
  if (declared !== undefined && RANGE_OR_TAG.test(declared)) return { spec: `^${version}` };
  const spec = declared?.startsWith('npm:') ? declared : (recordedIn(project, root) ?? declared);
  if (spec === undefined) return undefined;

  const path = spec.startsWith('file://') ? fileURLToPath(spec) : resolve(project, spec.replace(/^file:/, ''));
  if (existsSync(path)) return { path };
  return REMOTE.test(spec) ? { spec } : undefined;
}
