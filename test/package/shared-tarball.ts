import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { inject, vi } from 'vitest';
import { makeTarball } from './install.ts';
import type {} from './shared-folder.ts';

function isFirst(folder: string): boolean {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/** Puts the packed working tree into `folder`, and gives its path. The first test file to ask packs it. */
export async function copyTarball(folder: string): Promise<string> {
  const [engine, outcome] = ['engine', 'outcome.json'].map((name) => join(inject('packingFolder'), name));
  if (isFirst(engine)) {
    const made = await makeTarball(engine).then(
      (tarball) => ({ tarball }),
      (error) => ({ error: String(error) }),
    );
    writeFileSync(`${outcome}.part`, JSON.stringify(made));
    renameSync(`${outcome}.part`, outcome);
  }
  await vi.waitUntil(() => existsSync(outcome), { timeout: 220_000, interval: 200 });
  const { tarball, error } = JSON.parse(readFileSync(outcome, 'utf8'));
  if (error) throw new Error(error);
  const copy = join(folder, basename(tarball));
  cpSync(tarball, copy);
  return copy;
}
