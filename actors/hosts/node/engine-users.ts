import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ENGINE = 'stagecue';
const IMPORTS_ENGINE = /\b(?:from|import)\s*\(?["']stagecue(?:\/\w+)?["']/;

type Dependencies = Readonly<Record<string, string>> | undefined;

interface Manifest {
  readonly name?: string;
  readonly dependencies?: Dependencies;
  readonly peerDependencies?: Dependencies;
  readonly devDependencies?: Dependencies;
}

function manifestIn(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  } catch {
    return {};
  }
}

function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return realpathSync(folder);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

/** Whether an installed file belongs to a package that uses the engine, itself or through what it depends on. */
export function usesEngine(file: string): boolean {
  const root = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? dirname(file);
  if (manifestIn(root).name === ENGINE) return false;
  const folders = new Set([root]);
  for (const folder of folders) {
    const { dependencies, peerDependencies, devDependencies } = manifestIn(folder);
    const names = Object.keys({ ...dependencies, ...peerDependencies });
    if (names.includes(ENGINE) || devDependencies?.[ENGINE] !== undefined) return true;
    for (const found of names.flatMap((name) => findPackage(name, folder) ?? [])) folders.add(found);
  }
  return IMPORTS_ENGINE.test(readFileSync(file, 'utf8'));
}
