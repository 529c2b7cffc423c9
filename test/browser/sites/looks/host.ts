import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { buildSite, type BuiltSite } from '../../build-site.ts';

/** A frame of 24 pixels with round corners, and a dot in the middle of each edge. */
function panel(): Buffer {
  const png = new PNG({ width: 24, height: 24 });
  for (let at = 0; at < 24 * 24; at++) {
    const [x, y] = [Math.abs((at % 24) - 11.5), Math.abs(Math.floor(at / 24) - 11.5)];
    const out = Math.hypot(Math.max(0, x - 4), Math.max(0, y - 4));
    const color = out > 8 ? 0 : out < 4 ? 0x3050a0ff : Math.min(x, y) < 2 ? 0xe04040ff : 0xf0e0c0ff;
    png.data.writeUInt32BE(color, 4 * at);
  }
  return PNG.sync.write(png);
}

export async function hostLooks(): Promise<BuiltSite> {
  const art = await mkdtemp(join(tmpdir(), 'stagecue-art-'));
  try {
    await writeFile(join(art, 'panel.png'), panel());
    return await buildSite('test/browser/sites/looks', undefined, undefined, art);
  } finally {
    await rm(art, { recursive: true });
  }
}
