import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, parse, relative, resolve, sep } from 'node:path';
import { GameError } from '../../src/errors/errors.ts';
import { installedFrom } from './installed-from.ts';

interface Manifest {
  readonly version: string;
}

function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

function writeManifest(folder: string, manifest: object): void {
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
}

function packageName(folder: string): string {
  const plain = basename(folder).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain.match(/[a-z0-9]+/g)?.join('-') ?? 'game';
  // A package of the engine's name would import itself.
  return words === 'stagecue' ? 'stagecue-game' : words.slice(0, 214);
}

/** Relative, so that the two can move together, unless they share no folder. */
function pathFrom(folder: string, path: string): string {
  const near = relative(folder, path);
  const turnsAt = resolve(folder, /^(\.\.([\\/]|$))*/.exec(near)?.[0] ?? '');
  return (turnsAt === parse(folder).root ? path : near).replaceAll(sep, '/');
}

/** Packs the installed package into the game's `vendor` folder, and gives the tarball's path. */
function packCopy(folder: string, root: string): string {
  const manifest = readManifest(root);
  const name = `stagecue-${manifest.version}.tgz`;
  const copy = mkdtempSync(join(tmpdir(), 'stagecue-copy-'));
  try {
    cpSync(root, copy, { recursive: true, filter: (path) => path !== join(root, 'node_modules') });
    // npm would run `prepare`, which needs the source.
    writeManifest(copy, { ...manifest, scripts: undefined });
    if (spawnSync('npm pack', { cwd: copy, shell: true }).status !== 0) {
      throw new GameError(
        'Nothing tells where this Stagecue was installed from, and `npm pack` could not make a copy of it.\n' +
          'Check that `npm` runs, or run `npm run new -- <folder>` in a clone of Stagecue.',
      );
    }
    mkdirSync(join(folder, 'vendor'));
    cpSync(join(copy, name), join(folder, 'vendor', name));
    return join(folder, 'vendor', name);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

/** Writes the starter into an empty folder, depending on the package in `root`, and gives that dependency. */
export function writeStarter(folder: string, root: string): string {
  cpSync(join(root, 'tools/starter'), folder, { recursive: true, force: false, errorOnExist: true });
  // npm leaves a file of that name out of a package.
  renameSync(join(folder, 'gitignore'), join(folder, '.gitignore'));
  const origin = installedFrom(root, readManifest(root).version) ?? { path: packCopy(folder, root) };
  const stagecue = 'spec' in origin ? origin.spec : `file:${pathFrom(folder, origin.path)}`;
  writeManifest(folder, { ...readManifest(folder), name: packageName(folder), dependencies: { stagecue } });
  return stagecue;
}
