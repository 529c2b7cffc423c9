import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { shell } from './shell.ts';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** Copies what a commit of the working tree would hold, so that a test sees edits and never touches dist/. */
async function copyWorkingTree(folder: string): Promise<void> {
  const listing = await shell(checkout, 'git ls-files -z --cached --others --exclude-standard');
  for (const file of listing.split('\0')) {
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(folder, file));
  }
}

/** Packs the working tree in `folder`, and gives the path of the tarball. */
export async function makeTarball(folder: string): Promise<string> {
  await copyWorkingTree(folder);
  symlinkSync(join(checkout, 'node_modules'), join(folder, 'node_modules'), 'junction');
  await shell(folder, 'npm pack');
  const [tarball] = readdirSync(folder).filter((name) => name.endsWith('.tgz'));
  return join(folder, tarball);
}

/** Commits the working tree to a new repository in `folder`, and gives its URL. */
export async function makeRepository(folder: string): Promise<string> {
  await copyWorkingTree(folder);
  const settings = '-c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false';
  await shell(folder, `git init && git add . && git ${settings} commit --quiet --no-verify -m Snapshot`);
  return `git+${pathToFileURL(folder).href}`;
}

export const INSTALL = 'npm install --prefer-offline --no-audit --no-fund';

function readManifest(folder: string) {
  return JSON.parse(readFileSync(join(checkout, folder, 'package.json'), 'utf8'));
}

/**
 * Installs the engine beside `game` once it has been made, and runs its `stagecue new` and the game's `npm install`.
 * Without `again`, the game is handed that first install, which then has no development packages.
 */
export async function installStarter(game: string, making: Promise<string>, again = true): Promise<void> {
  const first = join(dirname(game), 'first');
  mkdirSync(first);
  // Other packages are unpacked once, while the engine compiles, and then move to the game. That hides no missing
  // dependency, since npm removes whatever the game's own do not lead to.
  const dependencies = {
    ...readManifest('.').dependencies,
    ...(again && readManifest('tools/starter/shared').devDependencies),
  };
  writeFileSync(join(first, 'package.json'), JSON.stringify({ dependencies }));
  const [source] = await Promise.all([making, shell(first, INSTALL)]);
  await shell(first, `${INSTALL} "${source}"`);
  await shell(first, `npx --no stagecue new "${game}"`);
  renameSync(join(first, 'node_modules'), join(game, 'node_modules'));
  if (again) {
    rmSync(join(game, 'node_modules/stagecue'), { recursive: true });
    await shell(game, INSTALL);
  }
  cpSync(new URL('./probes', import.meta.url), join(game, 'probes'), { recursive: true });
}
