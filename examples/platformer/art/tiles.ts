import { math } from 'stagecue';
import { INK, grain, layered, outlined, savePicture, stamp, type Painter } from './paint.ts';
import { save } from './save.ts';

export const SIDE = 16;
export const COLUMNS = 16;

/** Ground takes 16 tiles from its id on: add the bits of its open sides. */
export const TILE = {
  earth: 0,
  stone: 16,
  plank: 32,
  wave: 33,
  deep: 37,
  torch: 38,
  flower: 41,
  tuft: 43,
  bush: 44,
  mushroom: 45,
  sign: 46,
  spikes: 47,
};
export const OPEN = { up: 1, right: 2, down: 4, left: 8 };

function ground(open: number, [light, turf, shade, soil, dark, pebble]: number[]): Painter {
  return (x, y) => {
    const side = Math.min(open & OPEN.left ? x : SIDE, open & OPEN.right ? 15 - x : SIDE);
    const [top, bottom] = [open & OPEN.up ? y : SIDE, open & OPEN.down ? 15 - y : SIDE];
    const corner = side + Math.min(top, bottom);
    if (corner < 2) return undefined;
    if (corner === 2 || Math.min(side, top, bottom) === 0) return INK;
    const fringe = [5, 6, 6, 5, 4, 5, 5, 4][x % 8];
    if (top <= fringe) return top < 3 ? light : top < fringe ? turf : shade;
    if (top === fringe + 1 || side < 3 || bottom < 3) return dark;
    const speck = grain(x >> 1, y >> 1);
    return speck < 0.07 ? pebble : speck > 0.9 ? dark : soil;
  };
}

function wave(frame: number): Painter {
  return (x, y) => {
    const depth = y - Math.round(6 + 1.3 * math.sin(((x + frame * 4) * Math.PI) / 8));
    return depth < 0 ? undefined : depth === 0 ? 0xe6fbff : depth < 4 ? 0x5cc2ee : 0x3586d1;
  };
}

function plank(x: number, y: number): number | undefined {
  if (y > 5) return undefined;
  return y === 0 || y === 5 ? INK : x % 8 === 7 ? 0x6b4032 : y === 1 ? 0xe6b672 : 0xc58b52;
}

function bush(x: number, y: number): number | undefined {
  const edge = Math.min(math.hypot(x - 4, y - 14) - 4.5, math.hypot(x - 10, y - 13) - 5.8);
  return edge > 0 ? undefined : edge > -1.5 && y < 13 ? 0x5fb85a : grain(x, y) < 0.15 ? 0x3e9a4f : 0x2c7a4b;
}

function torch(flame: string): Painter {
  return layered(stamp(flame, 6, 1), outlined(stamp(`ssss ${'.mn. '.repeat(7)}`, 6, 8)));
}

function animated(id: number, frames: number, duration: number): object {
  return { id, animation: Array.from({ length: frames }, (_, n) => ({ tileid: id + n, duration })) };
}

export function makeTiles(): void {
  const sixteen = Array.from({ length: 16 }, (_, n) => n);
  const painters: Painter[] = [
    ...sixteen.map((open) => ground(open, [0xa6e35c, 0x62bd4f, 0x358a4a, 0x96603f, 0x74452f, 0xb9855a])),
    ...sixteen.map((open) => ground(open, [0x8fe0c0, 0x45a99a, 0x2a7080, 0x4f4878, 0x3b345e, 0x6d669b])),
    plank,
    ...[0, 1, 2, 3].map(wave),
    (x, y) => (grain(x >> 2, y) < 0.04 ? 0x5cc2ee : 0x3586d1),
    ...['.o.. .oo. ooyo oyyo oywo .yy.', '..o. .oo. oyoo oyyo owyo .yy.', '.... .o.o .ooo oyyo owwo .yy.'].map(torch),
    ...['.q. qyq .q. .g. gg. .g.', '..q. .qyq ..q. .g.. gg.. .g..'].map((flower) => stamp(flower, 6, 10)),
    stamp('..g....... g.g.g...g. .ggg...gg.', 3, 13),
    bush,
    outlined(stamp('.eew. eweee ..w.. ..w..', 5, 12)),
    outlined(stamp('mmmmmwmmm mwwwwwwmm mmmmmwmmm nnnnnnnnn ....n.... ....n.... ....n.... ....n....', 3, 8)),
    outlined(stamp('.w....w....w.. .w....w....w.. .ws...ws...ws. wws..wws..wws. wwss.wwss.wwss wsss.wsss.wsss', 1, 10)),
  ];
  const [imagewidth, imageheight] = [COLUMNS * SIDE, (painters.length / COLUMNS) * SIDE];
  savePicture('tiles.png', imagewidth, imageheight, (x, y) =>
    painters[Math.floor(y / SIDE) * COLUMNS + Math.floor(x / SIDE)](x % SIDE, y % SIDE),
  );
  const marked = (id: number, ...names: string[]): object => ({
    id,
    properties: names.map((name) => ({ name, type: 'bool', value: true })),
  });
  const tileset = {
    type: 'tileset',
    version: '1.10',
    name: 'tiles',
    image: 'tiles.png',
    imagewidth,
    imageheight,
    tilewidth: SIDE,
    tileheight: SIDE,
    columns: COLUMNS,
    tilecount: painters.length,
    margin: 0,
    spacing: 0,
    tiles: [
      ...[TILE.earth, TILE.stone].flatMap((first) => sixteen.map((open) => marked(first + open, 'solid'))),
      marked(TILE.plank, 'solid', 'oneWay'),
      animated(TILE.wave, 4, 180),
      animated(TILE.torch, 3, 110),
      animated(TILE.flower, 2, 600),
    ],
  };
  save('tiles.tsj', JSON.stringify(tileset) + '\n');
}
