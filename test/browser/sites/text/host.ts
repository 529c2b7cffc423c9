import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BLOCK_FONT } from '../../../games/block-bitmap-font.ts';
import { buildSite, type BuiltSite } from '../../build-site.ts';

export async function hostText(files: Record<string, string | Buffer> = BLOCK_FONT): Promise<BuiltSite> {
  const art = await mkdtemp(join(tmpdir(), 'stagecue-art-'));
  try {
    for (const [name, file] of Object.entries(files)) await writeFile(join(art, name), file);
    return await buildSite('test/browser/sites/text', undefined, undefined, art);
  } finally {
    await rm(art, { recursive: true });
  }
}
