import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, parse, relative, resolve, sep } from 'node:path';
import { GameError } from '../../src/errors/errors.ts';
import { installedFrom } from './installed-from.ts';
import { DEFAULT_TEMPLATE, TEMPLATES, type TemplateName } from './templates.ts';

interface Manifest {
  readonly version: string;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly dependencies?: Readonly<Record<string, string>>;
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

function fillPlaceholders(file: string, values: Readonly<Record<string, string>>): void {
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(/\{\{(\w+)\}\}/g, (_, name: string) => values[name]),
  );
}

/**
 * Writes a template into an empty folder, depending on the package in `root`, and gives that dependency. The template's
 * files replace the shared ones, but its README and its manifest add to them.
 */
export function writeStarter(folder: string, root: string, template: TemplateName = DEFAULT_TEMPLATE): string {
  const [shared, own] = ['shared', template].map((name) => join(root, 'tools/starter', name));
  const [ownReadme, ownManifest] = ['README.md', 'package.json'].map((name) => join(own, name));
  cpSync(shared, folder, { recursive: true, force: false, errorOnExist: true });
  cpSync(own, folder, { recursive: true, filter: (path) => path !== ownReadme && path !== ownManifest });
  // npm leaves a file of that name out of a package.
  renameSync(join(folder, 'gitignore'), join(folder, '.gitignore'));
  const values = { ...TEMPLATES[template], about: readFileSync(ownReadme, 'utf8').trim() };
  for (const name of ['README.md', 'index.html']) fillPlaceholders(join(folder, name), values);

  const origin = installedFrom(root, readManifest(root).version) ?? { path: packCopy(folder, root) };
  const stagecue = 'spec' in origin ? origin.spec : `file:${pathFrom(folder, origin.path)}`;
  const manifest = readManifest(shared);
  const added = existsSync(ownManifest) ? readManifest(own) : undefined;
  writeManifest(folder, {
    ...manifest,
    name: packageName(folder),
    scripts: { ...manifest.scripts, ...added?.scripts },
    dependencies: { ...added?.dependencies, stagecue },
  });
  return stagecue;
}
