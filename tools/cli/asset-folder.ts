import { existsSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { Bundle } from '../../actors/hosts/node/bundle.ts';
import { fileOf, folderOf } from '../../actors/hosts/node/simulate.ts';
import { filesOf } from '../../src/core/assets/asset.ts';
import { assetsOf } from '../../src/core/scenes/scene-assets.ts';
import { publicFolderOf } from './public-folder.ts';

async function relativeUrlsOf(file: string): Promise<string[]> {
  const bundle = new Bundle();
  try {
    const files = [...assetsOf(await bundle.load(file, false)).values()].flatMap(filesOf);
    return files.map(({ url }) => url).filter((url) => !/^(\/|[a-z][\w+.-]*:)/i.test(url));
  } catch {
    // The command loads the game next, and reports why it cannot.
    return [];
  } finally {
    bundle.remove();
  }
}

/** `--assets`, or else the project's `public` if the game has assets there and none in its own folder, which is the default. */
export async function assetFolderOf(game: string, flag: string | boolean | undefined): Promise<string | undefined> {
  if (flag !== undefined) return String(flag);
  const file = fileOf(game);
  const folder = publicFolderOf(file);
  if (folder === undefined) return undefined;
  const urls = await relativeUrlsOf(file);
  const hasAny = (base: string): boolean => urls.some((url) => existsSync(new URL(url, folderOf(base))));
  return hasAny(folder) && !hasAny(dirname(file)) ? relative('.', folder) || '.' : undefined;
}
