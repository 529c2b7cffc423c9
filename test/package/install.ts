import { cpSync, existsSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

/** Makes a user's project in `folder`, with the engine from `source` and other packages at this checkout's versions. */
export async function installApp(folder: string, source: string, others: string[] = []): Promise<void> {
  cpSync(new URL('./app', import.meta.url), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  const { packages } = JSON.parse(readFileSync(join(checkout, 'package-lock.json'), 'utf8'));
  const pinned = others.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
  await shell(folder, `npm install --prefer-offline --no-audit --no-fund "${source}" ${pinned.join(' ')}`);
}
