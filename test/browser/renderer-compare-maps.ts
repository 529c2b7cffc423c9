// Compares the renderer's pictures of real maps with those of Tiled's `tmxrasterizer`. Run it by hand:
//   STAGECUE_FORMATS=<folder of maps> npx tsx test/browser/renderer-compare-maps.ts [folder for the pictures]
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fetchFile, toFileUrl } from '../../actors/hosts/node/load-map.ts';
import { TileMap } from '../../src/features/tile-maps/tile-map.ts';
import { readMap } from '../../src/formats/index.ts';
import { mapBounds } from '../../src/formats/maps/grid.ts';
import { at, worldOf } from '../src/features/bare-world.ts';
import { buildSite, launchBrowser } from './harness.ts';
import { drive } from './sites/renderer/driver.ts';

const root = process.env.STAGECUE_FORMATS;
if (!root) throw new Error('STAGECUE_FORMATS is not set.\nSet it to a folder of Tiled maps.');
const out = process.argv[2] ?? join(tmpdir(), 'stagecue-maps');
mkdirSync(out, { recursive: true });

const site = await buildSite('test/browser/sites/renderer', ['index.html']);
const browser = await launchBrowser();
const page = await browser.newPage();
await page.goto(site.plainUrl);
const rig = drive(page, 'worker');

async function compare(path: string, name: string): Promise<string> {
  const file = await readMap(toFileUrl(path), fetchFile, { checkImages: true });
  const reference = join(out, `${name}.tiled.png`);
  const env = { ...process.env, QT_QPA_PLATFORM: 'offscreen' };
  execFileSync('tmxrasterizer', ['--no-smoothing', path, reference], { env, stdio: 'pipe' });
  const expected = readFileSync(reference);
  const view = { width: expected.readUInt32BE(16), height: expected.readUInt32BE(20), pixelArt: true };
  // The rasteriser has no camera, and so no parallax. It widens its picture by the layers' offsets.
  const map = { ...file, layers: file.layers.map((layer) => ({ ...layer, parallax: { x: 1, y: 1 } })) };
  const margin = (axis: 'x' | 'y') => Math.ceil(Math.max(0, ...map.layers.map(({ offset }) => -offset[axis])));
  const { x, y } = mapBounds(map);
  await rig.call('start', { view, background: 0x808080 });
  await rig.call(
    'addMap',
    1,
    map,
    await Promise.all(map.images.map(async (url) => new Uint8Array(await fetchFile(url)))),
  );
  await rig.show(worldOf([at(margin('x') - x, margin('y') - y), TileMap({ map: 1 })]));
  const { differing, picture } = await rig.call('compare', new Uint8Array(expected));
  writeFileSync(join(out, `${name}.png`), picture);
  const { failures } = await rig.call('state');
  await rig.call('destroy');
  const share = ((100 * differing) / (view.width * view.height)).toFixed(3);
  return `${differing} pixels of ${view.width} × ${view.height} differ (${share}%) ${failures.join(' ')}`;
}

try {
  for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()) {
    const path = join(root, name);
    if (!/\.tm[xj]$/.test(name) && !(name.endsWith('.json') && readFileSync(path, 'utf8').includes('"orientation"')))
      continue;
    const result = await compare(path, name.replace(/\W+/g, '-')).catch(
      (error: Error) => `not compared: ${error.message.replace(/\s+/g, ' ')}`,
    );
    console.log(`${name}: ${result}`);
  }
  console.log(`In ${out}, each picture shows the renderer's, Tiled's and their differences, from top to bottom.`);
} finally {
  await Promise.all([browser.close(), site.close()]);
}
