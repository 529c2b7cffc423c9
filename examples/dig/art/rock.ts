import { math } from 'stagecue';
import { hash, noise } from '../cave/noise.ts';
import { CELL, E, MURAL_SIDE, N, NE, NW, S, SE, SW, W, joinsOf, slopeOf } from '../cave/tile-set.ts';
import { INK, shade, type Pixels } from './picture.ts';

/** For each stratum, from dark to light. */
export const STONE = [
  [0x33202a, 0x4c2f30, 0x684034, 0x8c5a3c, 0xb47c4c, 0xd8a468, 0xf4d094],
  [0x1e2440, 0x2c365a, 0x3e4c76, 0x586c98, 0x7c94bc, 0xa8c0dc, 0xdcecf8],
  [0x2c142c, 0x461c38, 0x642844, 0x8c3a50, 0xb85a5c, 0xe08870, 0xffc098],
];
export const MOSS = [
  [0x24583c, 0x3c8c44, 0x70c44c, 0xc0f070],
  [0x285878, 0x3890a8, 0x68d0d8, 0xc8fff8],
  [0x682c78, 0xa848a0, 0xe878c0, 0xffc8e8],
];
const WALL = [
  [0x3c3038, 0x504044, 0x60504e, 0x706058, 0x847264],
  [0x2c3450, 0x3c4864, 0x485874, 0x566884, 0x687c98],
  [0x3c2440, 0x503050, 0x603c5c, 0x704868, 0x885878],
];

interface Stone {
  readonly x: number;
  readonly y: number;
  readonly luck: number;
  /** In the gap between stones. */
  readonly gap: boolean;
  /** 1 on its upper rim, and -1 on its lower. */
  readonly rim: number;
}

/** Stones around points that repeat every `period` pixels. */
function cobbles(
  points: readonly (readonly number[])[],
  period: number,
  squash: number,
): (x: number, y: number) => Stone {
  const nearest = (x: number, y: number): number[] => {
    let best = [Infinity];
    points.forEach(([px, py], index) => {
      const [cx, cy] = [px + period * Math.round((x - px) / period), py + period * Math.round((y - py) / period)];
      const distance = math.hypot(x - cx, squash * (y - cy));
      if (distance < best[0]) best = [distance, index, cx, cy];
    });
    return best;
  };
  return (x, y) => {
    const [, index, cx, cy] = nearest(x, y);
    const other = (dx: number, dy: number): boolean => nearest(x + dx, y + dy)[1] !== index;
    const rim = other(0, -1) || other(-1, 0) ? 1 : other(0, 2) ? -1 : 0;
    return { x: cx, y: cy, luck: hash(points[index][0], points[index][1]), gap: other(0, 1) || other(1, 0), rim };
  };
}

/** The stones that cross a tile's border are the same in every tile, so that any two fit. */
function stonesOf(variant: number): (x: number, y: number) => Stone {
  const stray = (seed: number): number => Math.floor(5 * hash(variant, seed)) - 2;
  const inner =
    variant % 3
      ? [[8 + stray(1), 8 + stray(2)]]
      : [
          [6, 7 + stray(1)],
          [11, 9 + stray(2)],
        ];
  return cobbles([[1, 0], [9, 1], [0, 8], ...inner], CELL, 1.15);
}

/** How far a pixel is inside a tile's surface, and how far under the part of it that faces up. */
function depthsIn(gid: number, x: number, y: number, rounding: number): { depth: number; underTop: number } {
  const [joins, slope] = [joinsOf(gid), slopeOf(gid)];
  let [depth, underTop] = [Infinity, Infinity];
  const face = (distance: number, up: boolean): void => {
    depth = Math.min(depth, distance);
    if (up) underTop = Math.min(underTop, distance);
  };
  const from = { [N]: y + 0.5, [S]: CELL - y - 0.5, [W]: x + 0.5, [E]: CELL - x - 0.5 };
  if (slope) face((slope.x * (x - 7.5) + slope.y * (y - 7.5) + 1) / Math.SQRT2, slope.y > 0);
  else for (const side of [N, E, S, W]) if (!(joins & side)) face(from[side], side === N);
  for (const [corner, a, b] of [
    [NE, N, E],
    [SE, S, E],
    [SW, S, W],
    [NW, N, W],
  ]) {
    if (joins & a && joins & b && !(joins & corner)) face(math.hypot(from[a], from[b]) + 0.5, a === N);
    if (!slope && !(joins & (a | b)) && Math.max(from[a], from[b]) < rounding)
      face(rounding - math.hypot(rounding - from[a], rounding - from[b]), a === N);
  }
  return { depth, underTop };
}

function stoneColor(stratum: number, { luck, gap, rim }: Stone, depth: number): number {
  const exposed = math.clamp((12 - depth + 4 * (luck - 0.5)) / 8, 0, 1);
  if (gap) return shade(STONE[stratum], 1 + exposed * 0.9);
  return shade(STONE[stratum], 1.7 + 0.6 * luck + 2.2 * exposed + rim * (0.35 + 0.6 * exposed));
}

export function rockTile(stratum: number, gid: number): Pixels {
  const stones = stonesOf(gid);
  return (x, y) => {
    const { depth, underTop } = depthsIn(gid, x, y, 5);
    const stone = stones(x, y);
    const moss = 2.2 + 3.2 * noise(x / 2, 0, stratum, 8) + (x % 15 ? hash(x, gid) : 0.5);
    const inset = depth - (underTop < 3 ? 0 : Number(stone.gap) + 1.2 * stone.luck - 0.3);
    if (inset < 0) return undefined;
    if (underTop < moss) return shade(MOSS[stratum], 3.4 - (3.4 * underTop) / moss + 0.7 * (hash(x, y, gid) - 0.5));
    if (inset < 1 || underTop < moss + 1) return STONE[stratum][inset < 1 ? 0 : 1];
    return stoneColor(stratum, stone, depth);
  };
}

export function fringeTile(stratum: number, sides: number): Pixels {
  const stones = stonesOf(1);
  return (x, y) => {
    const stone = stones(x, y);
    const covered = (sides & 1 && stone.y < 5) || (sides & 2 && stone.x < 4) || (sides & 4 && stone.x > 13);
    return covered ? stoneColor(stratum, stone, Infinity) : undefined;
  };
}

export function brickTile(gid: number): Pixels {
  const ramp = [0x584038, 0x8c6c50, 0xb89468, 0xd8b884, 0xf8e4b0];
  return (x, y) => {
    const { depth, underTop } = depthsIn(gid, x, y, 2);
    if (depth < 1) return depth < 0 ? undefined : underTop < 1 ? ramp[4] : INK;
    const [along, down] = [(x + (y & 4 ? 4 : 0)) % 8, y % 4];
    if (along === 7 || down === 3) return ramp[0];
    return shade(ramp, 1.6 + hash(x - along, y - down, gid) + (down === 0 ? 1 : 0));
  };
}

export function bedrockTile(gid: number): Pixels {
  const ramp = [0x181828, 0x383c54, 0x50566e, 0x747c98, 0xb0b8d0];
  return (x, y) => {
    if (depthsIn(gid, x, y, 2).depth < 0) return undefined;
    if (x === 15 || y === 15) return ramp[0];
    if (x % 10 === 2 && y % 10 === 2) return ramp[4];
    return shade(ramp, x === 0 || y === 0 ? 3 : 1.2 + Number((x + y) % 8 < 3));
  };
}

const MURAL = MURAL_SIDE * CELL;
const boulders = cobbles(
  Array.from({ length: 54 }, (_, n) => [
    Math.floor((((n % 6) + hash(n, 1)) * MURAL) / 6),
    Math.floor(((Math.floor(n / 6) + hash(n, 2)) * MURAL) / 9),
  ]),
  MURAL,
  1.7,
);

export function mural(stratum: number, left: number, top: number): Pixels {
  return (dx, dy) => {
    const [x, y] = [left + dx, top + dy];
    const { gap, rim, luck, y: middle } = boulders(x, y);
    const grain = noise(x / 4, y / 2, 7, MURAL / 4) - 0.5;
    return shade(WALL[stratum], gap ? 0.4 + grain : 1.7 + luck + 0.7 * rim + 0.8 * grain - (y - middle) / 14);
  };
}

/** The broken edge of the back wall, around a gap. */
export function wallTile(stratum: number, gid: number): Pixels {
  const stones = stonesOf(gid);
  return (x, y) => {
    const { gap, rim, luck } = stones(x, y);
    const depth = depthsIn(gid, x, y, 14).depth - 4 * noise(x / 4, y / 4, 3, 4);
    if (depth < 1) return depth < 0 ? undefined : WALL[stratum][3];
    return shade(WALL[stratum], gap ? 0.6 : 1.4 + luck + 0.6 * rim);
  };
}
