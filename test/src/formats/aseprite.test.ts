import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { asepritePicture } from '../../../src/formats/aseprite/index.ts';
import { packPages } from '../../../src/formats/atlas/pack-pages.ts';
import { FileError } from '../../../src/formats/reading/file-error.ts';
import { overlapOf } from '../../../src/math/overlap-of.ts';
import * as ase from './aseprite-files.ts';
import { colorsOf, open } from './open-atlas.ts';

const { asepriteFile, cel, layer, linkedCel, rgba } = ase;
const [RED, GREEN, BLUE, WHITE] = [0xff0000ff, 0x00ff00ff, 0x0000ffff, 0xffffffff];
const read = (file: Uint8Array) => open({ 'a.aseprite': file });
const dot = (index: number, color: number, place = {}) => cel(index, [1, 1], rgba(color), place);

async function framesOf(...args: Parameters<typeof asepriteFile>) {
  const opened = await read(asepriteFile(...args));
  return opened.atlas.frames.map((_, index) => colorsOf(opened, index));
}

describe('the picture', () => {
  it('has raw, linked and empty cels, cut at the canvas, and stores linked frames once', async () => {
    const frames = [
      [layer(), cel(0, [3, 1], rgba(RED, GREEN, BLUE), { x: -1 })],
      [ase.rawCel(0, [1, 1], rgba(WHITE))],
      [linkedCel(0, 0, { x: -1 })],
      [linkedCel(0, 1, { x: 2 })],
      [],
    ];
    expect(await framesOf([3, 1], frames)).toEqual([
      [GREEN, BLUE, 0],
      [WHITE, 0, 0],
      [GREEN, BLUE, 0],
      [0, 0, WHITE],
      [0, 0, 0],
    ]);
    const { atlas } = await read(asepriteFile([3, 1], frames));
    expect(atlas.frames[2]).toEqual({ ...atlas.frames[0], name: '2', duration: 52 });
    expect([...asepritePicture(asepriteFile([3, 1], frames)).data]).toEqual([...rgba(GREEN, BLUE, 0)]);
  });

  it('leaves out hidden layers, the children of hidden groups and reference layers', async () => {
    const layers = [layer(), layer({ flags: 0 }), layer({ flags: 0, type: 1 }), layer({ level: 1, type: 1 })];
    layers.push(layer({ level: 2 }), layer({ flags: 65 }), layer({ type: 1 }), layer({ level: 1 }));
    const cels = [0, 1, 4, 5, 7].map((index, x) => dot(index, RED, { x }));
    expect(await framesOf([5, 1], [[...layers, ...cels]])).toEqual([[RED, 0, 0, 0, RED]]);
  });

  it('orders cels by layer plus z-index, and a tie by z-index', async () => {
    const frames = [0, 1, 2].map((z) => [dot(0, RED, { z }), dot(1, GREEN), dot(2, BLUE)]);
    frames[0].unshift(layer(), layer(), layer());
    frames.push([dot(0, RED), dot(1, GREEN), dot(2, BLUE, { z: -1 })]);
    expect((await framesOf([1, 1], frames)).flat()).toEqual([BLUE, BLUE, RED, GREEN]);
  });

  it("multiplies a cel's opacity by its layer's, and by its group's only where the file composes groups", async () => {
    const faint = [[layer({ opacity: 128 }), dot(0, RED, { opacity: 128 })]];
    expect(await framesOf([1, 1], faint)).toEqual([[0xff000040]]);
    expect(await framesOf([1, 1], faint, { flags: 0 })).toEqual([[0xff000080]]);
    const group = [
      [layer({ type: 1, opacity: 128 }), layer({ level: 1 }), layer({ level: 1 }), dot(1, RED), dot(2, BLUE)],
    ];
    expect(await framesOf([1, 1], group)).toEqual([[BLUE]]);
    expect(await framesOf([1, 1], group, { flags: 3 })).toEqual([[0x0000ff80]]);
  });

  it('reads grey, and indices with a palette that changes and an opaque background', async () => {
    expect(await framesOf([1, 1], [[layer(), cel(0, [1, 1], [0x33, 0x80])]], { depth: 16 })).toEqual([[0x33333380]]);
    const frames = (flags: number) => [
      [ase.palette(0, RED, GREEN), layer({ flags }), cel(0, [2, 1], [0, 1])],
      [ase.palette(0, BLUE), linkedCel(0, 0)],
    ];
    const indexed = { depth: 8, transparent: 1 };
    expect((await framesOf([2, 1], frames(1), indexed)).flat()).toEqual([RED, 0, BLUE, 0]);
    expect((await framesOf([2, 1], frames(9), indexed)).flat()).toEqual([RED, GREEN, BLUE, GREEN]);
  });

  it.each([
    [1, [RED, GREEN, BLUE, WHITE]],
    [1 + ase.FLIP_X, [GREEN, RED, WHITE, BLUE]],
    [1 + ase.FLIP_Y, [BLUE, WHITE, RED, GREEN]],
    [1 + ase.FLIP_DIAGONAL, [RED, BLUE, GREEN, WHITE]],
    [1 + ase.FLIP_DIAGONAL + ase.FLIP_X, [BLUE, RED, WHITE, GREEN]],
    [2, [0, 0, 0, 0]],
  ])('draws the tile %i of a tile map', async (tile, colors) => {
    const tiles = ase.tileset(2, 2, rgba(0, 0, 0, 0, RED, GREEN, BLUE, WHITE));
    expect(await framesOf([2, 2], [[tiles, layer({ type: 2 }), ase.tileCel(0, [1, 1], [tile])]])).toEqual([colors]);
  });

  // The browser tests compare the other modes with a canvas, which lacks these.
  it.each([
    ['addition', 16, 0xc0ff40ff],
    ['subtract', 17, 0x000000ff],
    ['divide', 18, 0x80ff00ff],
  ])('blends by %s', async (_, blend, color) => {
    expect(await framesOf([1, 1], [[layer(), layer({ blend }), dot(0, 0x408000ff), dot(1, 0x808040ff)]])).toEqual([
      [color],
    ]);
  });
});

const TAGGED = [
  [
    ...[
      layer(),
      ase.tags(['walk', 0, 2, 2], ['back', 1, 2, 1, 3], ['lost', 7, 8]),
      ase.userData(),
      ase.userData('fast'),
    ],
    ...[ase.slice('hit', 2, [1, 1, 0, 2, 2, 1, 2], [2, 0, 0, 0, 0, 0, 0]), ase.userData('damage=2')],
    ...[ase.slice('panel', 1, [0, 0, 0, 4, 2, 1, 0, 1, 1]), dot(0, RED)],
  ],
  [cel(0, [2, 1], rgba(GREEN, BLUE), { x: 2, y: 1 })],
  [linkedCel(0, 0)],
];

it('gives tags with their direction, repeat and user data', async () => {
  const { atlas } = await read(asepriteFile([4, 2], TAGGED, { pixel: [2, 1] }));
  expect(atlas.animations).toEqual({
    walk: { frames: [0, 1, 2, 1], repeat: 0 },
    back: { frames: [2, 1], repeat: 3, data: 'fast' },
  });
  expect(atlas.unsupported).toEqual([
    expect.stringContaining('"lost" covers no frame'),
    expect.stringContaining('2:1'),
  ]);
});

it('gives slices for each frame, and as frames of their own', async () => {
  const opened = await read(asepriteFile([4, 2], TAGGED));
  const { slices, frames } = opened.atlas;
  const hit = { x: 1, y: 0, width: 2, height: 2, pivot: { x: 1, y: 2 }, data: 'damage=2' };
  expect(slices!.hit).toEqual([undefined, hit, undefined]);
  const borders = { left: 1, top: 0, right: 2, bottom: 1 };
  expect(frames).toMatchObject([
    ...Array(3).fill({ borders }),
    { name: 'hit', slice: true, width: 2, height: 2, pivot: { x: 0.5, y: 1 } },
    { name: 'panel', borders },
  ]);
  expect(colorsOf(opened, 3)).toEqual([0, 0, 0, GREEN]);
});

it('packs frames apart, on pages of at most 2,048 unless one frame is larger', () => {
  const side = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 2500 }));
  const property = fc.property(fc.array(fc.record({ width: side, height: side }), { minLength: 1 }), (sizes) => {
    const { pages, places } = packPages(sizes);
    for (const [index, { page, source }] of places.entries()) {
      expect(source).toMatchObject(sizes[index]);
      expect(overlapOf(source, { x: 0, y: 0, ...pages[page] })).toEqual(source);
      expect(source.x + source.width).toBeLessThanOrEqual(Math.max(2048, source.width));
      expect(source.y).toBeLessThanOrEqual(2048);
      expect(places.filter((other) => other.page === page && overlapOf(other.source, source))).toHaveLength(1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

const hugeTiles = [ase.tileset(1024, 1, new Uint8Array(1024 * 1024)), layer({ type: 2 })];

it.each([
  ['the file is cut short', asepriteFile([4, 2], TAGGED).subarray(0, 200)],
  ['unknown colour depth 24', asepriteFile([1, 1], [[]], { depth: 24 })],
  ['0 frames of 1 × 1', asepriteFile([1, 1], [])],
  ['over the limit of 16384', asepriteFile([20_000, 1], [[]])],
  ['cels and tilesets is over the limit', asepriteFile([1, 1], [[layer(), cel(0, [60_000, 60_000], [])]])],
  [
    'layer "layer" in frame 0 are damaged (there are more',
    asepriteFile([1, 1], [[layer(), cel(0, [1, 1], new Uint8Array(1e6))]]),
  ],
  ['linked to a cel that is not there', asepriteFile([1, 1], [[layer(), linkedCel(0, 0)]])],
  ['is in another file', asepriteFile([2, 2], [[ase.tileset(2, 2), layer({ type: 2 }), ase.tileCel(0, [1, 1], [1])]])],
  [
    'pixels in all its frames is over the limit',
    asepriteFile(
      [8192, 8192],
      [hugeTiles, [], []].map((more) => [...more, ase.tileCel(0, [8, 8], Array(64).fill(0))]),
      { depth: 8 },
    ),
  ],
])('refuses a file, saying "%s"', (cause, file) => expect(read(file)).rejects.toThrow(cause));

it('loads or explains a file that is cut or has changed bytes', async () => {
  const tiled = [
    ase.palette(0, RED, GREEN),
    ase.tileset(1, 2, [0, 1]),
    layer({ type: 1 }),
    layer({ type: 2, level: 1 }),
  ];
  const files = [
    asepriteFile([4, 2], TAGGED),
    asepriteFile([2, 1], [[...tiled, ase.tileCel(1, [2, 1], [1, 0])]], { depth: 8, flags: 3 }),
  ];
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { maxLength: 4 });
  const property = fc.asyncProperty(fc.constantFrom(...files), edits, fc.nat(2000), async (file, changes, cut) => {
    const bytes = Buffer.from(file.subarray(0, file.length - (cut % 8 ? 0 : cut % file.length)));
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    await read(bytes).catch((error: unknown) => expect(error).toBeInstanceOf(FileError));
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
