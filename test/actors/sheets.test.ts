import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { atlas, defineGame, nameId, spriteSheet, type Asset } from 'stagecue';
import { afterAll, describe, expect, it } from 'vitest';
import { atlasFrames, imageFrames } from '../../src/features/sprites/frames.ts';
import { withAnimations } from '../../src/formats/atlas/defined-animations.ts';
import { gridAtlas } from '../../src/formats/atlas/grid-atlas.ts';
import { TRANSPORTS, gameOf, start } from '../games/run.ts';
import { Seen } from '../games/sheets.ts';
import { asepriteFile, layer, tags } from '../src/formats/aseprite-files.ts';
import { png } from '../src/formats/fixtures.ts';

const assetBase = mkdtempSync(join(tmpdir(), 'stagecue-sheets-'));
afterAll(() => rmSync(assetBase, { recursive: true }));

const subTexture = (n: number) => `<SubTexture name="walk_${n}.png" x="${n}" y="0" width="4" height="4"/>`;
for (const [name, file] of Object.entries({
  'grid.png': png(30, 16),
  'packed.xml': `<TextureAtlas imagePath="sheet.png">${[1, 2].map(subTexture).join('')}</TextureAtlas>`,
  'drawn.aseprite': asepriteFile([4, 4], [[layer(), tags(['blink', 0, 1, 1])], []]),
})) {
  writeFileSync(join(assetBase, name), file);
}

it('gives a setup each kind of atlas with its animations, alike on every transport', async () => {
  const hashes = new Set();
  for (const transport of TRANSPORTS) {
    const sim = await start('sheets', { transport, assetBase });
    await sim.step(3);
    hashes.add(await sim.hash());
    const [sheet, packed, drawn] = Object.values(await sim.read(Seen)).map((text) => JSON.parse(text));
    const sources = [1, 9].flatMap((y) => [1, 11, 21].map((x) => ({ source: { x, y, width: 8, height: 6 } })));
    expect(sheet.frames).toMatchObject(sources);
    expect([sheet, packed, drawn].map(({ animations }) => animations)).toEqual([
      { run: { frames: [2, 3, 4], repeat: 0, durations: [50, 50, 50] }, die: { frames: [5], repeat: 1 } },
      { walk: { frames: [0, 1], repeat: 2, durations: [250, 250] }, back: { frames: [1, 0], repeat: 0 } },
      { blink: { frames: [1, 0], repeat: 0 } },
    ]);
  }
  expect(hashes.size).toBe(1);
});

const grid = (options: object) => spriteSheet('a', 'grid.png', { frameWidth: 10, frameHeight: 8, ...options });
const packed = (animations: Record<string, object>) => atlas('a', 'packed.xml', { image: 'grid.png', animations });

it.each<[string, Asset]>([
  ['no frame of 31 × 8 fits in the image of 30 × 16', grid({ frameWidth: 31 })],
  ['"run" lists frame 6, but there are only 6', grid({ animations: { run: { frames: [6] } } })],
  ['Did you mean "walk_1.png"?', packed({ run: { frames: ['wlak_1.png'] } })],
  ['Did you mean "walk"?', packed({ wakl: { fps: 5 } })],
  ['spriteSheet()', atlas('a', 'grid.png')],
  ['Load it with atlas()', spriteSheet('a', 'packed.xml', { frameWidth: 8 })],
  ['holds its own pixels', atlas('a', 'drawn.aseprite', { image: 'grid.png' })],
])('fails a load, saying "%s"', async (message, asset) => {
  const game = defineGame({ scenes: { only: { assets: [asset] } }, start: 'only' });
  await expect(start(game, { assetBase })).rejects.toThrow(message);
});

it.each<[string, () => unknown]>([
  ['needs the size of its frames', () => spriteSheet('a', 'a.png', undefined as never)],
  ['`frameWidth` of Sprite sheet "a" must be a whole number', () => grid({ frameWidth: 0 })],
  ['Did you mean "spacing"?', () => grid({ spaceing: 1 })],
  ['is an array', () => grid({ animations: { run: [1, 2] } })],
  ['is empty', () => grid({ animations: { run: { frames: [] } } })],
  ['has 1.5', () => grid({ animations: { run: { frames: [1.5] } } })],
  ['Use "fps"', () => packed({ walk: { frameRate: 5 } })],
  ['`fps` of Animation "walk" of Atlas "a" is 0', () => packed({ walk: { fps: 0 } })],
  ['leave it out to loop for ever', () => packed({ walk: { repeat: -1 } })],
  ['spriteSheet()', () => atlas('a', 'a.png', { frameWidth: 8 } as never)],
])('refuses a definition, saying "%s"', (message, define) => expect(define).toThrow(message));

describe('frames', () => {
  const cut = (width: number, height: number, side: number) =>
    gridAtlas('grid.png', { width, height }, { frameWidth: side, frameHeight: side, margin: 0, spacing: 0 });

  it('are picked by index, though a name has that number as its nameId', () => {
    const sheet = cut(256, 256, 1);
    const frames = atlasFrames(sheet, [true], expect.unreachable);
    const misplaced = sheet.frames.filter(({ source }, index) => frames.pick(index, 0, 0, 0)!.source !== source);
    expect(misplaced).toEqual([]);
  });

  it("last as long as their animation's fps says, and a wrong index is told the right ones", () => {
    const reports: string[] = [];
    const sheet = withAnimations(cut(4, 1, 1), { run: { frames: [3, 1], fps: 2, repeat: 1 } });
    const frames = atlasFrames(sheet, [true], (text) => reports.push(text));
    expect([0.4, 0.5, 1.2].map((time) => frames.pick(0, nameId('run'), time, 0)!.source.x)).toEqual([3, 1, 1]);
    expect([frames.pick(4, 0, 0, 0), reports]).toEqual([undefined, [expect.stringContaining('from 0 to 3')]]);
  });

  it('that leave much of the image over are noted', () => {
    expect([cut(32, 16, 8).unsupported, cut(32, 16, 12).unsupported]).toEqual([
      [],
      [expect.stringContaining('leave 8 pixels')],
    ]);
  });

  it('of a plain image name spriteSheet, once', () => {
    const reports: string[] = [];
    const frames = imageFrames(true, { width: 128, height: 16 }, (text) => reports.push(text));
    for (const frame of [0, nameId('left over'), 3, 4]) frames.pick(frame, 0, 0, 0);
    expect(reports).toEqual([expect.stringMatching(/frame 3.*spriteSheet/s)]);
  });
});

it('loads key bindings that were saved with a byte-order mark', async () => {
  const sim = await start(gameOf([]));
  const saved = '{"version":1,"bindings":{"jump":["KeyJ"]}}';
  await sim.loadBindings(`\uFEFF${saved}\r\n`);
  expect(await sim.saveBindings()).toBe(saved);
});
