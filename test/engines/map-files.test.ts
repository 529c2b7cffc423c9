import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { openPacedServer } from '../actors/paced-server.ts';
import { startSite, type Site } from '../browser/start-site.ts';
import { bytesOf, xmlMap, type Folder } from '../src/formats/fixtures.ts';
import { HALL, level, project } from '../src/formats/ldtk-fixtures.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';
import { sampleInCi } from './sample.ts';
import type { Showing } from './sites/map-files/game.ts';
import type {} from './sites/map-files/main.ts';

const PATIENTLY = { timeout: 30_000 };

function filled(width: number, height: number, rgb: number, gamma?: number): Buffer {
  const image = Object.assign(new PNG({ width, height }), { gamma });
  for (let at = 0; at < image.data.length; at += 4) image.data.writeUInt32BE(rgb * 256 + 255, at);
  return PNG.sync.write(image);
}

const collection = (...images: string[]) =>
  images.map((image, id) => `<tile id="${id}"><image width="16" height="16" ${image}/></tile>`).join('');

const FILES: Folder = {
  'map.tmx': xmlMap(
    `<tileset firstgid="1">${collection('source="green.png"', 'source="key.png" trans="5e81a2"', 'source="grown.png"', 'source="cut.png"')}</tileset>
     <layer name="Back"><data encoding="csv">1,0,0,0,0,0</data></layer>
     <layer name="Front"><data encoding="csv">2,0,0,0,3,0</data></layer>`,
    'width="3" height="2"',
  ),
  'green.png': filled(16, 16, 0x00ff00),
  'key.png': filled(16, 16, 0x5e81a2, 0.8),
  'grown.png': filled(32, 32, 0xff0000),
  'cut.png': filled(16, 16, 0xffffff).subarray(0, 33),
  'bare.ldtk': project([level('Bare', [{ ...HALL.layerInstances![3], autoLayerTiles: [] }])]),
};

let site: Site;
beforeAll(async () => void (site = await startSite({ root: 'test/engines/sites/map-files' })));
afterAll(() => site?.close());

describe.each(sampleInCi(ENGINES, (engine) => engine === 'chromium'))('through the loader in %s', (engine) => {
  let tab: Tab;
  beforeAll(async () => {
    tab = await launch(engine, { likeSafari: true });
    await tab.goto(site.url);
    await vi.waitUntil(() => tab.evaluate(() => 'showMap' in window), PATIENTLY);
  });
  afterAll(() => tab?.close());

  /** How many pixels of each colour but black the top left of the page has. */
  async function colors(): Promise<Record<string, number>> {
    const { data, width } = PNG.sync.read(await tab.screenshot());
    const counts: Record<string, number> = {};
    for (let n = 0; n < 64 * 64; n++) {
      const at = 4 * ((n >> 6) * width + (n & 63));
      const color = data.toString('hex', at, at + 3);
      if (color !== '000000') counts[color] = (counts[color] ?? 0) + 1;
    }
    return counts;
  }

  async function show(showing: Showing): Promise<string[]> {
    const server = await openPacedServer();
    for (const [name, file] of Object.entries(FILES)) server.serve(name, bytesOf(file));
    await tab.evaluate((...given) => window.showMap(...given), showing, server.options.assetBase);
    return server.requests;
  }

  it('keys out a colour despite gamma, draws a grown image whole, and does without an unused one', async () => {
    const requests = await show({ file: 'map.tmx' });
    await expect.poll(colors, PATIENTLY).toEqual({ '00ff00': 16 * 16, ff0000: 32 * 32 });
    expect(requests.sort()).toEqual(['cut.png', 'green.png', 'grown.png', 'key.png', 'map.tmx']);
  });

  it("draws an LDtk level that has no art in its values' colours", async () => {
    await show({ file: 'bare.ldtk', canvas: true });
    await expect.poll(colors, PATIENTLY).toEqual({ '336699': 5 * 8 * 8 });
  });
});
