import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { asepritePicture } from '../../src/formats/aseprite/index.ts';
import { buildSite, type BuiltSite } from '../browser/build-site.ts';
import type {} from '../browser/sites/sheets/main.ts';
import { asepriteFile, cel, layer, rgba, slice, tags } from '../src/formats/aseprite-files.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';

const PATIENTLY = { timeout: 30_000 };
const [RED, GREEN, BLUE, WHITE] = [0xff0000ff, 0x00ff00ff, 0x0000ffff, 0xffffffff];
const filled = (count: number, color: number) => rgba(...Array<number>(count).fill(color));

/** Four frames of 8 pixels, with yellow in the margin and between them. */
function gridImage(): Buffer {
  const png = new PNG({ width: 20, height: 20 });
  for (let at = 0; at < 400; at++) {
    const [x, y] = [at % 20, Math.floor(at / 20)];
    const between = [x, y].some((place) => place % 10 === 0 || place % 10 === 9);
    png.data.writeUInt32BE(
      between ? 0xffff00ff : [RED, GREEN, BLUE, WHITE][Math.floor(x / 10) + 2 * Math.floor(y / 10)],
      4 * at,
    );
  }
  return PNG.sync.write(png);
}

const FILES = {
  'grid.png': gridImage(),
  'turned.xml': '<TextureAtlas><SubTexture name="a" x="7" y="1" width="6" height="2" rotated="true"/></TextureAtlas>',
  'drawn.aseprite': asepriteFile(
    [8, 8],
    [
      [
        layer(),
        tags(['faint', 1, 1]),
        slice('corner', 0, [0, 6, 6, 2, 2]),
        cel(0, [4, 4], filled(16, RED), { x: 4, y: 4 }),
      ],
      [cel(0, [8, 8], filled(64, 0x00ff0080))],
    ],
  ),
};

/** What the row should show: rectangles, by their colour. */
const EXPECTED: [color: string, x: number, y: number, width: number, height: number][] = [
  ['ffffff', 4, 4, 8, 8],
  ['0000ff', 20, 4, 8, 8],
  ['00ff00', 36, 4, 8, 8],
  ['00ff00', 55, 5, 2, 2],
  ['ffff00', 55, 7, 2, 2],
  ['ff0000', 55, 9, 2, 2],
  ['ff0000', 72, 8, 4, 4],
  ['008000', 84, 4, 8, 8],
  ['ff0000', 103, 7, 2, 2],
];

const BLEND_MODES = ['source-over', 'multiply', 'screen', 'overlay', 'darken', 'lighten', 'color-dodge', 'color-burn'];
BLEND_MODES.push('hard-light', 'soft-light', 'difference', 'exclusion', 'hue', 'saturation', 'color', 'luminosity');

let site: BuiltSite;
beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-sheets-'));
  for (const [name, file] of Object.entries(FILES)) writeFileSync(join(folder, name), file);
  site = await buildSite('test/browser/sites/sheets', undefined, undefined, folder);
  rmSync(folder, { recursive: true });
});
afterAll(() => site?.close());

describe.each(ENGINES)('%s', (engine) => {
  let tab: Tab;
  beforeAll(async () => {
    tab = await launch(engine, { likeSafari: true });
    await tab.goto(site.plainUrl);
    await vi.waitUntil(() => tab.evaluate(() => 'sheets' in window), PATIENTLY);
  });
  afterAll(() => tab?.close());

  async function wrongPixels(): Promise<string[]> {
    const { data, width: stride } = PNG.sync.read(await tab.screenshot());
    return Array.from({ length: 128 * 16 }, (_, at) => [at % 128, at >> 7]).flatMap(([x, y]) => {
      const found = data.toString('hex', 4 * (y * stride + x), 4 * (y * stride + x) + 3);
      const [color = '000000'] =
        EXPECTED.find(([, left, top, w, h]) => x >= left && x < left + w && y >= top && y < top + h) ?? [];
      return found === color ? [] : `${x}, ${y} is ${found}`;
    });
  }

  it.each(['pixi', 'canvas'] as const)('draws a sprite sheet, an XML atlas and an .aseprite file: %s', async (name) => {
    expect(await tab.evaluate((name) => window.sheets.start(name), name)).toBe(name);
    await expect.poll(wrongPixels, PATIENTLY).toEqual([]);
    expect(await tab.evaluate(() => window.sheets.errors)).toEqual([]);
  });

  if (engine !== 'chromium') return;

  it("blends an .aseprite file's layers as a canvas does", async () => {
    const colors = (seed: number) =>
      Array.from({ length: 64 }, (_, n) => (Math.imul(n + seed, 0x9e3779b1) | 255) >>> 0);
    const [under, top] = [colors(1), colors(100).reverse()];
    const painted = await tab.evaluate(
      (modes, ...layers) =>
        modes.map((mode) => {
          const context = new OffscreenCanvas(64, 1).getContext('2d', { willReadFrequently: true })!;
          for (const row of layers) {
            for (const [x, color] of row.entries()) {
              context.fillStyle = `#${color.toString(16).padStart(8, '0')}`;
              context.fillRect(x, 0, 1, 1);
            }
            context.globalCompositeOperation = mode as GlobalCompositeOperation;
          }
          return [...context.getImageData(0, 0, 64, 1).data];
        }),
      BLEND_MODES,
      under,
      top,
    );
    for (const [blend, mode] of BLEND_MODES.entries()) {
      const cels = [under, top].map((row, index) => cel(index, [64, 1], rgba(...row)));
      const { data } = asepritePicture(asepriteFile([64, 1], [[layer(), layer({ blend }), ...cels]]));
      expect(Math.max(...painted[blend].map((value, at) => Math.abs(value - data[at]))), mode).toBeLessThanOrEqual(2);
    }
  });
});
