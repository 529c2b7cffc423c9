import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** The `public` folder beside the `package.json` that is nearest to a file, which is where Vite's pages find assets. */
export function publicFolderOf(file: string): string | undefined {
  let folder = dirname(resolve(file));
  while (!existsSync(join(folder, 'package.json'))) {
    if (folder === (folder = dirname(folder))) return undefined;
  }
  return existsSync(join(folder, 'public')) ? join(folder, 'public') : undefined;
}
