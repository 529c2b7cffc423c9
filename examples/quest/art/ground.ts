import { INK, LEAVES, STONE, WOOD, hash, noise, shade, stamp } from './paint.ts';
import { crown } from './props.ts';

export const CELL = 16;

/** The letter of the ground at a pixel of the map. */
export type GroundAt = (x: number, y: number) => string;

/** A pixel's colour, in one frame of the water's animation. */
export type Ground = (at: GroundAt, x: number, y: number, frame: number) => number;

// Every pattern repeats after this many pixels, so that many cells come out alike and share a tile.
const PERIOD = 64;
const speck = (x: number, y: number, seed: number): number => hash(x & (PERIOD - 1), y & (PERIOD - 1), seed);
const patch = (x: number, y: number, size: number): number => noise(x / size, y / size, size, PERIOD / size);

/** From 0 to 1, how much of the ground around a pixel is of these letters. It rounds the corners of cells. */
function share(at: GroundAt, letters: string, x: number, y: number): number {
  let count = 0;
  for (let dy = -4; dy <= 4; dy++) for (let dx = -4; dx <= 4; dx++) count += +letters.includes(at(x + dx, y + dy));
  return count / 81 + 0.3 * (patch(x, y, 4) - 0.5);
}

/** The level in `LEAVES` of the foremost tree over a pixel. A tree stands on every other cell of forest. */
function forest(at: GroundAt, x: number, y: number): number | undefined {
  const [column, row] = [x >> 4, y >> 4];
  for (let r = row + 1; r >= row - 1; r--) {
    for (let c = column - 1; c <= column + 1; c++) {
      const [middleX, middleY] = [c * CELL + 8, r * CELL + 6];
      if ((c + r) % 2 || at(middleX, middleY) !== '#') continue;
      const level = crown(x - middleX, y - middleY);
      if (level !== undefined) return level - 0.6;
    }
  }
  return undefined;
}

const FLOWER = '.f. fyf .f. .L.';
const PETALS = [0xfff8e8, 0xf890b0, 0xa8c0ff];

function grass(at: GroundAt, x: number, y: number): number {
  const [left, top] = [x & ~7, y & ~7];
  const luck = speck(left, top, 1);
  if (luck < (at(x, y) === ',' ? 0.85 : 0.02)) {
    const [dx, dy, f] = [2, 3, 4].map((seed) => Math.floor(speck(left, top, seed) * 5));
    const flower = stamp(FLOWER, left + dx, top + dy, { f: PETALS[f % 3] })(x, y);
    if (flower) return flower as number;
  }
  if (luck > 0.8 && stamp('L.L.. L.L.L .L.L.', left + 1, top + 2)(x, y)) return 0x4c9848;
  return patch(x, y, 16) + 0.12 * speck(x, y, 5) > 0.62 ? 0x74b854 : 0x68ac50;
}

export const meadow: Ground = (at, x, y, frame) => {
  const leaf = forest(at, x, y);
  if (leaf !== undefined) return shade(LEAVES, leaf);
  if (share(at, '#', x, y - 2) > 0.6) return 0x14282c;
  if ([-3, 3].some((dy) => at(x, y + dy) === '=')) {
    const rail = at(x - 3, y) !== at(x + 3, y) && at(x - 3, y) + at(x + 3, y) !== '::';
    return shade(WOOD, rail ? 1 : y % 4 ? 2.3 + speck(0, y >> 2, 6) : 1);
  }
  const wet = share(at, '~=', x, y);
  if (wet > 0.5) {
    if (share(at, '~=', x, y - 4) < 0.5) return WOOD[share(at, '~=', x, y - 2) < 0.5 ? 2 : 1];
    if (wet < 0.66 + 0.04 * (frame % 2)) return 0xb0e8f0;
    return speck((x + 2 * (frame % 2)) >> 2, y & 31, 7 + (frame >> 1)) < 0.035 ? 0x88d0f0 : 0x4898d0;
  }
  const trodden = share(at, ':', x, y);
  if (trodden > 0.5) {
    if (trodden < 0.62 || speck(x >> 1, y, 8) < 0.025) return 0xbc9860;
    return patch(x, y, 8) > 0.7 ? 0xe4c890 : 0xdcbc80;
  }
  return wet > 0.36 || trodden > 0.4 || forest(at, x, y - 6) !== undefined ? 0x4c9048 : grass(at, x, y);
};

const FLAGS = [0x3c3c5c, 0x545878, 0x60668a, 0x6c7496, 0x8088a8];

function wall(at: GroundAt, x: number, y: number): number {
  const isFace = (px: number, py: number): boolean => at(px, py) === '#' && at(px, py + 22) !== '#';
  if (isFace(x, y)) {
    const [row, along] = [y >> 2, x + 4 * (y >> 2)];
    if (y % 4 === 3 || along % 8 === 0) return STONE[0];
    if (patch(x, y, 8) > 0.72 && speck(x, y, 9) < 0.7) return 0x48785c;
    return shade(STONE, (at(x, y + 7) === '#' ? 1.9 : 1.1) + speck(along >> 3, row, 10));
  }
  const near = (reach: number): boolean =>
    [-reach, 0, reach].some((dx) =>
      [-reach, 0, reach].some((dy) => at(x + dx, y + dy) !== '#' || isFace(x + dx, y + dy)),
    );
  if (near(1)) return STONE[3];
  return near(4) ? STONE[x % 8 && y % 8 ? 2 : 1] : near(5) ? STONE[0] : INK;
}

export const crypt: Ground = (at, x, y) => {
  const here = at(x, y);
  if (here === '#') return wall(at, x, y);
  if (here === '>') return shade(STONE, (y % 32) / 12 + (y % 5 ? 1.6 : 0));
  if (here === '=' && at(x - 5, y) === '=' && at(x + 5, y) === '=') {
    if (at(x - 8, y) !== '=' || at(x + 8, y) !== '=') return x % 2 ? 0xc8801e : 0xf0b42c;
    return Math.abs((x % 16) - 7.5) + Math.abs((y % 16) - 7.5) === 5 ? 0xb83c50 : 0x8c2c44;
  }
  const along = x + 8 * ((y >> 4) % 2);
  const shadowed = at(x, y - 4) === '#' || at(x - 2, y) === '#';
  if (along % 16 === 0 || y % 16 === 15) return FLAGS[0];
  if (patch(x, y, 16) > 0.74 && speck(x, y, 11) < 0.35) return 0x507868;
  const level = 1.6 + 1.4 * speck(along & ~15, y & ~15, 12) + +(y % 16 === 0) - +(speck(x >> 1, y, 13) < 0.04);
  return shade(FLAGS, level - 1.5 * +shadowed);
};
