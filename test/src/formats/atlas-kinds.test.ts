import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findJsonFault } from '../../../src/formats/reading/json-fault.ts';
import { parseJson } from '../../../src/formats/reading/json.ts';
import { BASE, frameAt, png, type Folder } from './fixtures.ts';
import { open } from './open-atlas.ts';

const sheetOf = (names: string[], meta: object = {}, more: object = {}) => ({
  frames: names.map((filename, n) => frameAt(8 * n, { filename, ...more })),
  meta: { image: 'a.png', ...meta },
});
const atlasOf = async (file: Folder[string]) => (await open({ 'a.json': file, 'a.png': png(128, 64) })).atlas;
const playsOf = ({ animations }: Awaited<ReturnType<typeof atlasOf>>) =>
  Object.fromEntries(Object.entries(animations).map(([name, animation]) => [name, animation!.frames]));

it('makes an animation of each run of numbered frames, in numeric order', async () => {
  const names = ['walk_10.png', 'walk_2.png', 'walk_1.png', 'fly/02.png', 'fly/01.png', 'hit0001', 'hit0000'];
  names.push('die (2).png', 'die (1).png', 'idle-1@2x.png', 'icon_64.png', '7', 'logo');
  const plays = { walk: [2, 1, 0], fly: [4, 3], hit: [6, 5], die: [8, 7], idle: [9] };
  expect(playsOf(await atlasOf(sheetOf(names)))).toEqual(plays);
  const listed = { ...sheetOf(['run1', 'run2']), animations: { run: ['run2'] } };
  expect(playsOf(await atlasOf(listed))).toEqual({ run: [1] });
});

describe("Aseprite's export", () => {
  const named = (stem: string, ...numbers: number[]) => numbers.map((number) => `${stem} ${number}.aseprite`);
  const TWO = { idle: [0, 1], run: [2, 3] };

  it.each<[string, string[], Record<string, number[]>, object, string?]>([
    ['of everything', named('hero', 0, 1, 2, 3), TWO, TWO],
    ['named after one of its tags', named('run', 0, 1, 2, 3), TWO, TWO],
    ['counted from 1', ['h1', 'h2', 'h3', 'h4', 'h5'], TWO, TWO],
    ['with one frame renamed', ['rest', ...named('hero', 1, 2, 3, 4)], TWO, TWO],
    ['renamed in runs', ['a0', 'a1', 'b0', 'b1'], TWO, TWO],
    ['with only some frames named by tag', ['idle_0', 'idle_1', 'dash_0', 'dash_1'], TWO, TWO],
    ['with no numbers', ['a', 'b', 'c', 'd'], TWO, TWO],
    ['of one frame with a number in its title', ['hero2.aseprite'], { idle: [0, 0] }, { idle: [0] }],
    [
      'without empty frames',
      named('hero', 0, 2, 3, 4, 5),
      { blink: [0, 2], run: [3, 4] },
      { blink: [0, 1], run: [2, 3] },
      'Ignore Empty',
    ],
    [
      'whose tags may have moved with its frames',
      named('hero', 0, 1, 2, 3, 5),
      TWO,
      { idle: [0, 1], run: [2, 3] },
      'Frames are missing',
    ],
    ['without its first frame', named('hero', 1, 2, 3), TWO, { idle: [0], run: [1, 2] }, '"idle" has 2 frames'],
    ['without its last frame', named('hero', 0, 1, 2), TWO, { idle: [0, 1], run: [2] }, '"run" has 2 frames'],
    ['counted from 1, without empty frames', ['h1', 'h3', 'h4'], TWO, { idle: [0], run: [1, 2] }, 'Ignore Empty'],
    ['of one tag', named('hero', 2, 3), TWO, { run: [0, 1] }],
    [
      'of one tag, counted from 0',
      named('hero', 0, 1, 2),
      { idle: [0, 1], run: [2, 4] },
      { run: [0, 1, 2] },
      'taken as those of "run"',
    ],
    ['of one tag that it names', named('hero #run', 0, 1), TWO, { run: [0, 1] }],
    [
      'with split tags',
      [...named('h #run', 0, 1), ...named('h #run fast', 0, 1)],
      { run: [1, 2], 'run fast': [2, 3] },
      { run: [0, 1], 'run fast': [2, 3] },
    ],
    ['named by tag', ['_0', 'idle_0', 'idle_1', 'run_0'], { idle: [1, 2], run: [3, 3] }, { idle: [1, 2], run: [3] }],
    [
      'named by the inner of two tags',
      ['all_0', 'hit_0', 'all_2'],
      { all: [0, 2], hit: [1, 1] },
      { all: [0, 1, 2], hit: [1] },
    ],
    [
      'named by tag, without empty frames',
      ['idle_0', 'run_0', 'run_1'],
      TWO,
      { idle: [0], run: [1, 2] },
      'Ignore Empty',
    ],
    [
      'with split layers',
      [...named('h (shadow)', 0, 1), ...named('h (body)', 0, 1)],
      { idle: [0, 1] },
      { 'shadow/idle': [0, 1], 'body/idle': [2, 3] },
      'Split Layers',
    ],
    [
      'named by layer',
      ['shadow0', 'shadow1', 'body0', 'body1'],
      { idle: [0, 1] },
      { 'shadow/idle': [0, 1], 'body/idle': [2, 3] },
      'Split Layers',
    ],
    [
      'with split layers and tags',
      ['h (a) #run 0.ase', 'h (a) #run 1.ase', 'h (b) #run 0.ase', 'h (b) #run 1.ase'],
      TWO,
      { 'a/run': [0, 1], 'b/run': [2, 3] },
      'Split Layers',
    ],
    [
      'with split layers that it does not name',
      ['0', '1', '0', '1'],
      { idle: [0, 1] },
      { idle: [0, 1] },
      'Split Layers',
    ],
    [
      'of two drawings',
      [...named('cat', 0, 1), ...named('dog', 0, 1)],
      { idle: [0, 1] },
      { 'cat/idle': [0, 1], 'dog/idle': [2, 3] },
      'several drawings',
    ],
  ])('%s', async (_, names, tags, plays, note) => {
    const frameTags = Object.entries(tags).map(([name, [from, to]]) => ({ name, from, to }));
    const layers = [{ name: 'shadow' }, { name: 'body' }];
    const atlas = await atlasOf(sheetOf(names, { app: 'https://www.aseprite.org/', frameTags, layers }));
    expect(playsOf(atlas)).toEqual(plays);
    expect(atlas.unsupported).toEqual(note ? expect.arrayContaining([expect.stringContaining(note)]) : []);
  });

  it('keeps slices with the frames that they were drawn on', async () => {
    const bounds = (x: number) => ({ x, y: 1, w: 4, h: 6 });
    const keys = [
      { frame: 0, bounds: bounds(0), center: { x: 1, y: 2, w: 2, h: 1 } },
      { frame: 2, bounds: bounds(3) },
    ];
    const atlas = await atlasOf(sheetOf(named('hero', 0, 2), { slices: [{ name: 'box', keys }] }));
    expect(atlas.slices!.box).toMatchObject([{ x: 0 }, { x: 3 }]);
    const borders = { left: 1, top: 2, right: 1, bottom: 3 };
    expect(atlas.frames[2]).toMatchObject({ name: 'box', source: { x: 0, y: 1, width: 4, height: 6 }, borders });
  });
});

it("reads TexturePacker's nine-slice borders for Phaser and for Pixi", async () => {
  const borders = { left: 1, top: 2, right: 3, bottom: 4 };
  for (const more of [{ borders }, { scale9Borders: { x: 1, y: 2, w: 4, h: 2 } }]) {
    expect(await atlasOf(sheetOf(['a'], {}, more))).toMatchObject({ frames: [{ borders }], unsupported: [] });
  }
});

describe('XML', () => {
  const xml = (body: string) =>
    `<?xml version="1.0"?>\n<!-- made by a tool -->\n<TextureAtlas imagePath="a.png">${body}</TextureAtlas>`;
  const TURNED = {
    source: { x: 2, y: 3, width: 20, height: 10 },
    rotated: true,
    trim: { x: 4, y: 5 },
    width: 32,
    height: 40,
  };

  it("reads Starling's trim, rotation and pivots, which later frames inherit", async () => {
    const atlas = await atlasOf(
      xml(`<SubTexture name="run0000" x="2" y="3" width="20" height="10" rotated="true" pivotX="8" pivotY="40"
        frameX="-4" frameY="-5" frameWidth="32" frameHeight="40"/>
      <SubTexture name="run0001" x="30" y="0" width="80" height="16" rotated="true"/>
      <SubTexture name="key.png" x="0" y="30" width="8" height="9"/>`),
    );
    expect(atlas.frames).toMatchObject([
      { ...TURNED, pivot: { x: 0.25, y: 1 } },
      { width: 16, height: 80, trim: { x: 0, y: 0 }, pivot: { x: 0.5, y: 0.5 } },
      { name: 'key.png', width: 8, height: 9, rotated: false },
    ]);
    expect([atlas.frames[2].pivot, playsOf(atlas), atlas.unsupported]).toEqual([undefined, { run: [0, 1] }, []]);
  });

  it("reads TexturePacker's generic form", async () => {
    const sprite = '<sprite n="a" x="2" y="3" w="20" h="10" r="y" oX="4" oY="5" oW="32" oH="40" pX="0" pY="1"/>';
    expect((await atlasOf(xml(sprite))).frames).toMatchObject([{ ...TURNED, pivot: { x: 0, y: 1 } }]);
  });

  it('names a wrong value, and a file of another kind', async () => {
    await expect(atlasOf(xml('<SubTexture name="a" x="0" y="0" width="wide"/>'))).rejects.toThrow(
      '"width" of frame "a"',
    );
    await expect(atlasOf('<map/>')).rejects.toThrow('it is a Tiled map');
    await expect(atlasOf(png(8, 8))).rejects.toThrow('spriteSheet()');
  });
});

describe('the image', () => {
  const sheet = sheetOf(['a', 'b'], { image: 'old.png', size: { w: 16, h: 8 } });

  it('must hold every frame, and any other difference in size is noted', async () => {
    await expect(open({ 'a.json': sheet, 'old.png': png(8, 4) })).rejects.toThrow(
      'states an image of 16 × 8, but old.png is 8 × 4, and frame "a" reaches to 8, 8',
    );
    await expect(open({ 'a.json': sheetOf(['a', 'b']), 'a.png': png(15, 8) })).rejects.toThrow('a.png is 15 × 8');
    const { atlas } = await open({ 'a.json': sheet, 'old.png': png(32, 16) });
    expect(atlas.unsupported).toEqual([expect.stringContaining('16 × 8, but old.png is 32 × 16')]);
  });

  it('is the stated one, or else the one named as the atlas is, unless the game names another', async () => {
    const folder = { 'hero.json': sheet, 'hero.png': png(16, 8), 'blue.png': png(16, 8) };
    const imagesOf = async (files: Folder, image?: string) => (await open(files, image)).atlas.images;
    expect(await imagesOf({ ...folder, 'old.png': png(16, 8) })).toEqual([`${BASE}old.png`]);
    expect(await imagesOf({ ...folder, 'old.png': '<!doctype html>' })).toEqual([`${BASE}hero.png`]);
    expect(await imagesOf({ ...folder, 'hero.json': { frames: sheet.frames } })).toEqual([`${BASE}hero.png`]);
    expect(await imagesOf(folder, 'blue.png')).toEqual([`${BASE}blue.png`]);
    expect((await open(folder)).atlas.unsupported).toEqual([expect.stringContaining('so "hero.png" is used')]);
    await expect(open(folder, 'red.png')).rejects.toThrow('red.png');
    await expect(open({ 'hero.json': sheet })).rejects.toThrow(/old\.png.*\{ image: /s);
  });
});

describe('invalid JSON', () => {
  it.each([
    ['{"a":[1,2,]}', 'line 1, column 10 (a comma comes before ])'],
    ['{\r\n  "a": 1 // one\r\n}', 'line 2, column 10 (JSON has no comments)'],
    ["{\n'a': 1}", 'line 2, column 1 ("\'" is where a name in double quotes should be)'],
    ['[NaN]', 'line 1, column 2 ("NaN" is where a value should be)'],
    ['["C:\\art"]', 'line 1, column 5 (a backslash'],
    ['{"a":\n[1', 'line 2, column 3 (it ends where'],
  ])('%j is placed by line and column', (text, message) => expect(() => parseJson(text)).toThrow(message));

  it('is found exactly when JSON.parse throws', () => {
    const mark = fc.constantFrom(...'{}[]",:\\ \n-+.e01tu', '');
    const property = fc.property(fc.json(), fc.noBias(fc.nat()), fc.nat(1), mark, (json, place, cut, added) => {
      const at = place % json.length;
      const text = json.slice(0, at) + added + json.slice(at + cut);
      if (findJsonFault(text)) expect(() => JSON.parse(text)).toThrow();
      else expect(() => JSON.parse(text)).not.toThrow();
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
