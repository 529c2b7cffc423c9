import { hash } from '../cave/noise.ts';
import { CABLE, CELL, JOINS, MURAL_SIDE, STRATA, TERRAINS, WALLS, firstGidOf } from '../cave/tile-set.ts';
import { drawing, inked, over, saveSheet, shade, times, type Pixels } from './picture.ts';
import { MOSS, STONE, bedrockTile, brickTile, fringeTile, mural, rockTile, wallTile } from './rock.ts';

const ORE_RAMPS = [
  [0x14101c, 0x383044, 0xff8838],
  [0xa86418, 0xf0b030, 0xfff0a0],
  [0x901838, 0xf03858, 0xffb0b8],
];
const WOOD = [0x3c2420, 0x6c4430, 0x946240, 0xb88450];

function ore(kind: number, glint: number): Pixels {
  const lumps =
    kind === 2
      ? [[8, 8, 3.5]]
      : [
          [5, 5 + kind, 2.2],
          [11, 7, 1.5 + kind / 2],
          [7, 11, 1.6],
        ];
  const ramp = ORE_RAMPS[kind];
  const body = lumps.map(([cx, cy, size]): Pixels => (x, y) => {
    const [dx, dy] = [x - cx, y - cy + 0.5];
    return Math.abs(dx) + Math.abs(dy) > size + 0.4 ? undefined : shade(ramp, 1 - (dx + dy) / (1.3 * size));
  });
  const [[sx, sy], arm] = [lumps[0], [-1, 1, 2, 0][glint]];
  const star: Pixels = (x, y) => {
    const [dx, dy] = [Math.abs(x - sx + 1), Math.abs(y - sy + 1)];
    return dx * dy === 0 && dx + dy <= arm ? (kind === 0 ? 0xffc070 : 0xffffff) : undefined;
  };
  return over(inked(over(...body)), star);
}

/** These three grow up from the bottom of a tile. */
function blades(stratum: number, seed: number, tallest: number): Pixels {
  return (x, y) => {
    const height = hash(x, seed) < 0.45 ? 0 : 1 + tallest * hash(x, seed, 1) * (1 - Math.abs(x - 8) / 11);
    return CELL - y <= height ? shade(MOSS[stratum], 0.8 + (2 * (CELL - y)) / height) : undefined;
  };
}

function spike(stratum: number, middle: number, width: number, height: number): Pixels {
  return (x, y) => {
    const half = width * (1 - (CELL - 1 - y) / height) - 0.4 * Number(y % 4 === 0);
    return Math.abs(x - middle) < half ? shade(STONE[stratum], 3.4 - (1.6 * (x - middle)) / half) : undefined;
  };
}

function vine(stratum: number, root: number, length: number): Pixels {
  return (x, y) => {
    const [along, aside] = [CELL - y, x - root - ((y >> 2) & 1)];
    if (along > length) return undefined;
    if (aside === 0) return MOSS[stratum][1];
    return aside === (y % 4 < 2 ? 1 : -1) && y % 2 === 0 ? MOSS[stratum][2] : undefined;
  };
}

const TOADSTOOLS = [
  drawing('..rrr...... .rwrrr..... rrrrwrR.... RRRRRRR.rr. ..tT...rwrR ..tT....t.. ..tT....t..', 2, 9),
  drawing('..ccc...... .cwccb..... cccccbB.... ..gG....cc. ..gG...ccbB ..gG....g.. ..gG....g..', 2, 9),
  drawing('..ooo...... .olooo..... oooolor.... rrrrrrr.oo. ..tT...olor ..tT....t.. ..tT....t..', 2, 9),
];

const standing = (stratum: number): Pixels[] => [
  blades(stratum, 1, 6),
  blades(stratum, 2, 9),
  over(TOADSTOOLS[stratum], blades(stratum, 3, 3)),
  over(spike(stratum, 6, 3.4, 12), spike(stratum, 11, 2.4, 6), blades(stratum, 4, 3)),
];

const hanging = (stratum: number): Pixels[] =>
  [
    over(spike(stratum, 6, 4, 16), spike(stratum, 12, 2.4, 8)),
    over(spike(stratum, 3, 2.4, 6), spike(stratum, 9, 3, 11)),
    over(vine(stratum, 3, 15), vine(stratum, 10, 9)),
    over(vine(stratum, 6, 7), vine(stratum, 12, 14), spike(stratum, 2, 2, 4)),
  ].map((pixels) => (x, y) => pixels(x, CELL - 1 - y));

const post: Pixels = (x, y) =>
  x < 5 || x > 10 ? undefined : shade(WOOD, [3, 2, 2, 2, 1, 0][x - 5] - Number(hash(x, y >> 2) < 0.2));
const plate = drawing('gggggggG gkGGGGkk gGGGGGGk gGGGGGGk gGGGGGGk gkGGGGkk Gkkkkkkk', 4, 4);
const cable: Pixels = (x, y) => (x === 7 || x === 8 ? ((x + y) % 3 ? 0x9098b0 : 0x484c68) : undefined);

function terrainTile(terrain: (typeof TERRAINS)[number], gid: number): Pixels {
  if (terrain === 'brick') return brickTile(gid);
  if (terrain === 'bedrock') return bedrockTile(gid);
  const wall = WALLS.findIndex((name) => name === terrain);
  return wall < 0 ? rockTile(TERRAINS.indexOf(terrain), gid) : wallTile(wall, gid);
}

export function makeTiles(): void {
  const strata = [...STRATA.keys()];
  const frames = [
    ...TERRAINS.flatMap((terrain) => times(JOINS.length, (n) => terrainTile(terrain, firstGidOf(terrain) + n))),
    ...strata.flatMap((stratum) =>
      times(MURAL_SIDE * MURAL_SIDE, (n) => mural(stratum, CELL * (n % MURAL_SIDE), CELL * Math.floor(n / MURAL_SIDE))),
    ),
    ...times(16, (n) => fringeTile(n >> 3, n & 7)),
    ...times(12, (n) => ore(n >> 2, n & 3)),
    ...strata.flatMap(standing),
    ...strata.flatMap(hanging),
    ...[post, over(post, plate), cable],
  ];
  if (frames.length !== CABLE) throw new Error(`There are ${frames.length} tiles, and tile-set.ts has ${CABLE}.`);
  saveSheet('tiles.png', CELL, 32, frames);
}
