import fc from 'fast-check';
import { it } from 'vitest';
import { FileError } from '../../../src/formats/reading/file-error.ts';
import { describeFile } from '../../../src/formats/index.ts';
import { BLOCK_FONT } from '../../games/block-bitmap-font.ts';
import {
  BASE,
  LEVEL,
  MULTIPACK,
  ZSTD,
  aseprite,
  bytesOf,
  gzip,
  packed,
  png,
  serve,
  smallMap,
  zlib,
  type Folder,
} from './fixtures.ts';
import { LDTK } from './ldtk-fixtures.ts';
import { CLASSES, WORLD } from './tiled-fixtures.ts';

const FOLDER: Folder = {
  ...{ ...LEVEL, ...LDTK, ...CLASSES, ...WORLD, ...BLOCK_FONT },
  ...MULTIPACK,
  ...aseprite([{ name: 'walk', from: 0, to: 3, direction: 'pingpong', repeat: '3' }]),
  ...Object.fromEntries(['pack-0.png', 'pack-1.png', 'sheet.png'].map((name) => [name, png(8, 8)])),
};
const TEXTS = Object.keys(FOLDER).filter((path) => !path.endsWith('.png'));
const ODD: unknown[] = [
  null,
  true,
  -1,
  0,
  0.5,
  1e9,
  1e300,
  '',
  'x',
  '__proto__',
  'http://',
  '\ud800',
  [],
  [null],
  [[]],
  {},
  { toString: 1 },
];
const RUNS = { seed: 1, numRuns: 600 };

/** The file to read, for one that is read through another. */
const NAMED_BY = [
  [/^(sets|templates)\//, 'maps/level.tmx'],
  [/ldtkl$/, 'game.ldtk'],
  [/project$/, 'maps/classes.tmx'],
  [/east|west|shared/, 'all.world'],
] as const;

async function loadsOrExplains(path: string, file: Folder[string]): Promise<void> {
  const start = NAMED_BY.find(([pattern]) => pattern.test(path))?.[1] ?? path;
  try {
    await describeFile(
      BASE + start,
      serve({ ...FOLDER, [path]: file }),
      start.includes('classes') ? { project: `${BASE}game.tiled-project` } : {},
    );
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
}

const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 3 });

function edited(original: Uint8Array, changes: [number, number][]): Buffer {
  const bytes = Buffer.from(original);
  for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
  return bytes;
}

it('explains a truncated file', async () => {
  const property = fc.asyncProperty(fc.constantFrom(...TEXTS), fc.noBias(fc.nat()), (path, cut) => {
    const bytes = bytesOf(FOLDER[path]);
    return loadsOrExplains(path, bytes.subarray(0, cut % bytes.length));
  });
  await fc.assert(property, { ...RUNS, numRuns: 100 });
});

it('loads or explains a file with changed bytes', async () => {
  const property = fc.asyncProperty(fc.constantFrom(...TEXTS), edits, (path, changes) =>
    loadsOrExplains(path, edited(bytesOf(FOLDER[path]), changes)),
  );
  await fc.assert(property, RUNS);
});

it('loads or explains a file with any one value replaced', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...TEXTS),
    fc.noBias(fc.nat()),
    fc.constantFrom(...ODD),
    (path, at, odd) => {
      const file = FOLDER[path];
      let count = 0;
      const replace = (target: number): string =>
        typeof file === 'string'
          ? file.replace(/"[^"]*"/g, (value) =>
              count++ === target ? `"${JSON.stringify(odd).replaceAll('"', '')}"` : value,
            )
          : JSON.stringify(file, (_key, value) => (count++ === target ? odd : value));
      replace(-1);
      return loadsOrExplains(path, replace(count + (at % count)));
    },
  );
  await fc.assert(property, RUNS);
});

it('loads or explains damaged compressed data', async () => {
  const cells = packed(Array.from({ length: 256 }, (_, i) => (i * i) % 9));
  const samples = [['gzip', gzip(cells)], ['zlib', zlib(cells)], ...ZSTD.map((data) => ['zstd', data])];
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    edits,
    fc.nat(8),
    ([compression, whole], changes, cut) => {
      const bytes = edited(Buffer.from(whole, 'base64'), changes);
      const data = bytes.subarray(0, bytes.length - Math.max(0, cut - 5) * 4).toString('base64');
      return loadsOrExplains(
        'map.tmj',
        smallMap({ width: 16, height: 16, encoding: 'base64', compression, data })['map.tmj'],
      );
    },
  );
  await fc.assert(property, RUNS);
});

it('measures or explains any bytes that start as an image does', async () => {
  const starts = ['\x89PNG', '\xff\xd8\xff\xe1\0\x20Exif\0\0', 'GIF8', 'RIFF....WEBP', '....ftypavif\0\x14ispe', 'BM'];
  const property = fc.asyncProperty(
    fc.constantFrom(...starts),
    fc.uint8Array({ maxLength: 48, size: 'max' }),
    (start, rest) => loadsOrExplains('any.png', Buffer.concat([Buffer.from(start, 'latin1'), rest])),
  );
  await fc.assert(property, RUNS);
});
