import { math } from 'stagecue';
import { GOLD, INK, LEAVES, STONE, WOOD, art, hash, inked, mirrored, over, radial, shade, shadow } from './paint.ts';
import { stamp, times, type Art, type Pixels } from './paint.ts';

const CLUMPS = [
  [0, -7, 9],
  [-7, -1, 8],
  [7, -1, 8],
  [-5, 6, 8],
  [5, 6, 8],
  [0, 0, 7],
];

/** The level in `LEAVES` of a tree's crown, from its middle. */
export function crown(dx: number, dy: number): number | undefined {
  const rough = hash(Math.floor(dx / 2), Math.floor(dy / 2), 3);
  const clump = CLUMPS.findLast(([x, y, radius]) => radial(dx - x, dy - y, radius + rough - 0.5) < 1);
  if (!clump) return undefined;
  return 3.9 - 1.7 * radial(dx - clump[0] + 2, dy - clump[1] + 4, clump[2]) - dy / 14 + 0.7 * (rough - 0.5);
}

const leaves: Pixels = (x, y) => {
  const level = crown(x - 17, y - 17);
  return level === undefined ? undefined : shade(LEAVES, level);
};
const TRUNK = '..NNNNNN.. ..NNNNNN.. ..nnNNNN.. ..nmnnNN.. ..nmnnNN.. ..nmnnNN.. .nnmnnNNN. nnnnNnnNNN nN.nN.nN.N';
const tree = over(shadow(17.5, 38, 14, 5), inked(over(stamp(TRUNK, 13, 31), leaves), 0x14282c));

const WINDOW = 'NNNNNNNNNN NiibNNiibN NibbNNibbN NNNNNNNNNN NbbbNNbbbN NbbBNNbbBN mmmmmmmmmm lrllwllrll NNNNNNNNNN';
const DOOR = `..NNNNNNNN.. .NnmnNnmnnN. ${'NnnmnNnmnnnN '.repeat(6)} NnnmnNnmnynN ${'NnnmnNnmnnnN '.repeat(6)} GggggggggggG`;

function shingles(ramp: number[], x: number, y: number): number {
  const row = Math.floor(y / 5);
  const along = x + 3 * row;
  if (y % 5 === 4 || (along % 6 === 0 && y % 5 > 1)) return ramp[0];
  return shade(ramp, 2.6 - 0.25 * (y % 5) - row / 9 + hash(Math.floor(along / 6), row));
}

function house(ramp: number[]): Art {
  const walls: Pixels = (x, y) => {
    if (x < 4 || x > 83 || y < 38 || y > 67) return undefined;
    if (y > 63) return shade(STONE, (x + 4 * (y >> 1)) % 8 ? 3 - (y % 2) : 1);
    if ([4, 30, 55, 81].some((beam) => x >= beam && x < beam + 3)) return WOOD[y < 44 ? 0 : 1];
    return y < 44 ? 0xa88c80 : hash(x >> 1, y) < 0.06 ? 0xdcc8a4 : 0xf4e4c0;
  };
  const roof: Pixels = (x, y) => {
    if (y < 6 || y > 40 || Math.abs(x - 43.5) > 36 + (y - 6) / 5) return undefined;
    return y < 8 ? ramp[3] : y === 40 ? WOOD[0] : shingles(ramp, x, y);
  };
  const chimney = inked(stamp(`gggggggg gkkkkkkG ggggGGGG ${'.gGggGG. .GgGGgG. '.repeat(4)}`, 62, 2));
  const fittings = [stamp(WINDOW, 13, 48), stamp(WINDOW, 65, 48), stamp(DOOR, 38, 52)];
  return art(88, 72, 60, over(shadow(43.5, 66, 44, 6), inked(over(walls, roof, ...fittings)), chimney));
}

export const BELL = mirrored('....Y ...yy ..ywy ..ywy ..yyy .yyyy .yyyY yyyyy YYYYY ....N');
export const [RED, BLUE, STRAW] = [
  [0x6c2838, 0xa03c3c, 0xc85c44, 0xe88858],
  [0x283460, 0x385088, 0x4c74b0, 0x78a0d0],
  [0x7c5430, 0xb08440, 0xd4ac54, 0xf0d480],
];

const belfry: Pixels = (x, y) => {
  const aside = Math.abs(x - 27.5);
  if (y < 26) return y > 1 && aside < y ? shingles(BLUE, x, y) : undefined;
  if (y > 83 || aside > (y > 49 ? 22 : 18)) return undefined;
  if (y < 50) return aside > 13 ? WOOD[y < 29 ? 0 : x % 5 ? 2 : 1] : y < 30 ? WOOD[1] : 0x282440;
  if (y < 53) return STONE[54 - y];
  const [row, along] = [Math.floor(y / 6), x + 5 * Math.floor(y / 6)];
  return y % 6 && along % 10 ? shade(STONE, 3.2 - x / 50 + 0.8 * hash(Math.floor(along / 10), row)) : STONE[1];
};
const tower = over(shadow(27.5, 82, 28, 6), inked(over(belfry, stamp(DOOR, 22, 68))));
const hungBell = inked((x, y) => stamp(BELL)((x - 18) >> 1, (y - 29) >> 1));

const mound: Pixels = (x, y) => {
  const [aside, out] = [Math.abs(x - 43.5), radial(x - 43.5, y - 46, 42, y > 46 ? 9 : 42)];
  if (y > 29 && y < 55 && aside < 8) return y > 45 && y % 3 === 0 ? STONE[y > 50 ? 1 : 0] : INK;
  if (y > 22 && y < 55 && aside < (y < 30 ? 17 : 15)) {
    const rune = y === 26 && aside < 11 && x % 4 > 0;
    return rune ? 0x70f0ff : shade(STONE, y === 29 || y === 30 ? 1 : 3.4 - (y % 8) / 6 - 0.7 * hash(x >> 1, y >> 1));
  }
  return out < 1 ? shade(LEAVES, 4.2 - radial(x - 34, y - 14, 20) + 0.8 * (hash(x, y >> 1) - 0.5)) : undefined;
};

const WELL =
  mirrored(`...rrrrr ..rrRrrR .rrrrrrr RRRRRRRR ..N....m ..n....m ..n...nn ..nggggg .ggBBBBB .gBbbibb .ggbbbbb
  .Ggggggg .GgGGgGG .GGGGGGG .GGgGGgG ..GGGGGG`);
const LID = '.nnnnnnnnnnnn. nmymmmmmmmmymn nnynnnnnnnnynn nnynnnnnnnnynn';
const BOX = 'YYYYYYyyYYYYYY NnYnnnykynnYnN NnYnnnyyynnYnN NnYnnnnnnnnYnN NNYNNNNNNNNYNN';
const OPEN_LID = '.nnnnnnnnnnnn. nNYNNNNNNNNYNn nNYNNNNNNNNYNn YYYYYYYYYYYYYY YkkkkkkkkkkkkY YkkkkkkkkkkkkY';

function standing(rows: string): Art {
  const height = rows.trim().split(/\s+/).length;
  return art(20, 24, 16, over(shadow(9.5, 20.5, 9, 3), inked(stamp(rows, 10 - rows.search(/\s/) / 2, 21 - height))));
}

const flame =
  (n: number): Pixels =>
  (x, y) => {
    const sway = 0.16 * (13 - y) * math.sin(1.57 * n + y / 3);
    const heat = 1 - radial(x - 9.5 - sway, y - 11, 4.6 - (11 - y) / 4, 10 - (n % 2));
    return heat > 0 && y < 13 ? shade([0xe84820, 0xff9c28, GOLD[3], GOLD[4]], 4.2 * heat) : undefined;
  };
const BOWL = mirrored('gggggg GGGGGG .GGGGG ...GGG ....GG ....gG ...ggG ..GGGG');

const gate: Pixels = (x, y) => {
  if (y > 6 && y < 26 && y % 12 < 2) return STONE[3 - (y % 2)];
  return x % 5 < 2 ? STONE[3 - 2 * (x % 5)] : undefined;
};

export const PROPS: Record<string, Art> = {
  tree: art(36, 44, 34, tree),
  'red-house': house(RED),
  'blue-house': house(BLUE),
  'straw-house': house(STRAW),
  tower: art(56, 88, 76, tower),
  'tower-with-bell': art(56, 88, 76, over(tower, hungBell)),
  mound: art(88, 58, 46, inked(mound, 0x14282c)),
  well: standing(WELL),
  sign: standing(
    'mmmmmmmmmmmm mNNmNNNmNNmn mmmmmmmmmmmn mNNNmNNmmmmn nnnnnnnnnnnn .....NN..... .....nN..... .....nN.....',
  ),
  anvil: standing(
    'gggggggggggg ..gGGGGGGGGG ....GGGGG... ....gGGGG... ...GGGGGGG.. ..nmmmmmmnN. ..nnnnnnnNN. ..nNnnNnnNN.',
  ),
  barrel: standing(mirrored('..nnn .nmmm .nmmm .Nnnn GGggg nNnmn nNnmn nNnmn GGggg .Nnnn')),
  grave: standing(mirrored('..ggg .gggg .gggG .ggGG .gggG .gggG .gggg .GGGG lGlGG')),
  chest: standing(`${LID} ${BOX}`),
  'open-chest': standing(`${OPEN_LID} ${BOX}`),
  spring: standing(
    mirrored(
      '.......i ......ii .....i.i ....b..i ..gggggi .gbbibbi gbibbbii gbbbibbb gggbbbib Gggggggg .GGGGGGG ..GGGGGG',
    ),
  ),
  brazier: art(20, 24, 16, ...times(4, (n) => over(shadow(9.5, 21, 7, 2.5), inked(stamp(BOWL, 4, 13)), flame(n)))),
  gate: art(48, 32, 24, over(inked(gate), inked(stamp(mirrored('..yy .y.. yyyy yyyk yyyk YYYY'), 20, 15)))),
};
