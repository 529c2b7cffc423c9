import { math } from 'stagecue';
import { hash } from '../cave/noise.ts';
import { FRAMES, FRAME_SIDE, type FrameName } from '../frames.ts';
import { drawing, inked, over, savePng, saveSheet, shade, times, type Pixels } from './picture.ts';

const HEAD =
  '...yyyy.... ..ylyyyyGg. .yylyyyyGww .yyyyyyyGg. YYYYYYYYYYY .NNSsssks.. .NSssssksS. ..nnsssssS. ..nnnnnnn..';
const BODY = 'GGrrnnnn. gGrbbnnr. gGRbbbbR. GGBbybbB. ..BBBBB..';
const LEGS = {
  stand: '..BB.BB.. ..BB.BB.. ..NNnNNn.',
  wide: '.BB...BB. NB....BB. N.....NNn',
  pass: '...BBB... ..NBBB... ....NNn..',
  back: '..BB.BB.. NNB..NNn. .........',
};

function miner(legs: keyof typeof LEGS, bob: number, blink: boolean = false): Pixels {
  const head = drawing(blink ? HEAD.replaceAll('k', 'S') : HEAD, 7, 7 + bob);
  return inked(over(drawing(LEGS[legs], 7, 21), drawing(BODY, 7, 16 + Math.min(bob, 0)), head));
}

const lying =
  (lift: number): Pixels =>
  (x, y) =>
    miner('stand', 0, true)(29 - y - lift, x + 3);

/** The left half is drawn, and the right mirrors it. */
function batOf(half: string, top: number): Pixels {
  const left = drawing(half, 2, top);
  return inked((x, y) => left(Math.min(x, 23 - x), y), 0x140c20);
}

const WINGS_UP = batOf(
  '.p........ pPp....... pPPp...p.. pPPPp..pp. .PPPPp.ppp .P.PPPppep ....PPPppp ......Pppw ........pp ........P.',
  6,
);
const WINGS_OUT = batOf('.......p.. .......pp. ..ppp..ppp .pPPPpppep pPPPPPPppp pP.PP.Pppw P.......pp ........P.', 8);
const WINGS_DOWN = batOf(
  '.......p.. .......pp. .......ppp .....pppep ...ppPPppp ..pPPPPppw ..pPPP..pp ..pP.P..P. ..pP...... ...P......',
  7,
);
const hangingBat = (eye: string): Pixels =>
  batOf(
    `........P. ........P. .......pPP ......pPPP ......pPPp ......pPPp .......Ppp .......p${eye}p .......ppp .......p..`,
    4,
  );

const puff =
  (n: number): Pixels =>
  (x, y) => {
    const gap = Math.abs(math.hypot(x - 11.5, y - 11.5) - 2.5 * (n + 1));
    return gap < 3 - 0.6 * n && hash(x >> 1, y >> 1, n) > 0.2 * n ? (n < 2 ? 0xf0e0ff : 0x9a78d0) : undefined;
  };

function torch(n: number): Pixels {
  const flame: Pixels = (x, y) => {
    const rise = (11 - y) / (7 + (n % 2));
    const sway = 1.4 * rise * math.sin(1.6 * n + 3 * rise);
    const heat = 1 - Math.abs(x - 11.5 - sway) / (2.9 * Math.sqrt(Math.max(0, 1 - rise)) + 0.01) - 0.35 * rise;
    return rise >= 0 && heat > 0 ? shade([0xf04820, 0xff9c28, 0xffe060, 0xfffce0], 3.6 * heat) : undefined;
  };
  return over(inked(drawing('GggG .nN. .nN. .nN. .nN.', 10, 12)), flame);
}

/** Crystals are grey, and take their colour from a tint. */
const GREYS = [0x485068, 0x7c88a0, 0xb4c0d0, 0xe4ecf4, 0xffffff];

function shard(foot: number, lean: number, length: number, width: number): Pixels {
  const [sin, cos] = [math.sin(lean), math.cos(lean)];
  return inked((x, y) => {
    const [along, aside] = [(x - foot) * sin + (24 - y) * cos, (x - foot) * cos - (24 - y) * sin];
    if (along < 0 || Math.abs(aside) > Math.min(width, (length - along) * 0.75)) return undefined;
    return shade(GREYS, (aside < -0.5 ? 2.6 : aside < 0.8 ? 1.9 : 0.6) + (1.8 * along) / length);
  }, 0x283048);
}

const cluster = (n: number): Pixels =>
  over(
    shard(10, -0.55, 11 + 2 * n, 2),
    shard(14, 0.6, 13 - n, 2),
    shard(12, 0.12 * (n - 1), 18 - 2 * n, 2.6),
    shard(8 + 4 * n, n - 1.1, 6, 1.5),
  );

const gem = (n: number, height: number): Pixels =>
  inked((x, y) => {
    const [dx, dy] = [x - 11.5, y - 11.5 + height / 4];
    const half = 0.68 * height * (dy < 0 ? 1 + dy / (0.75 * height) : 1 - dy / (1.25 * height));
    if (Math.abs(dx) > half) return undefined;
    const facet = Math.floor((dx / half) * 1.5 + n / 2 + 3) % 3;
    return shade(GREYS, (dy < 0 ? 4 : 3) - facet);
  }, 0x283048);

const cracks =
  (n: number): Pixels =>
  (x, y) => {
    const [radius, angle] = [math.hypot(x - 11.5, y - 11.5), math.atan2(y - 11.5, x - 11.5)];
    const fromCrack = radius * Math.abs(math.sin(2.5 * angle + 0.5 * math.sin(1.3 * radius)));
    if (radius > 2.5 + 1.8 * n || fromCrack > 1.7) return undefined;
    return shade([0xe85020, 0xffa030, 0xfff0b0], 1 + 0.6 * n - radius / 2.8);
  };

const cursor: Pixels = (x, y) => {
  const [dx, dy] = [Math.abs(x - 11.5), Math.abs(y - 11.5)];
  return Math.max(dx, dy) === 7.5 && Math.min(dx, dy) > 4 ? 0xffffff : undefined;
};

const panel: Pixels = (x, y) => {
  const [dx, dy] = [Math.min(x, 23 - x), Math.min(y, 23 - y)];
  const inset = Math.min(dx, dy, dx + dy - 2);
  if (inset < 0) return undefined;
  if (inset === 1) return dx + dy < 7 ? 0xffd890 : y < 12 ? 0xb88450 : 0x7c5038;
  return inset < 3 ? 0x0c0818 : 0x1e1832;
};

const HEART = '.ee.ee. eweeeee eeeeeeR .eeeeR. ..eeR.. ...R...';

const ART: Record<FrameName, Pixels[]> = {
  idle: [miner('stand', 0), miner('stand', 0), miner('stand', 1), miner('stand', 1)],
  run: [miner('wide', 0), miner('pass', 1), miner('back', -1), miner('wide', 0), miner('stand', 1), miner('pass', 0)],
  jump: [miner('back', -1)],
  fall: [miner('wide', -1)],
  faint: [miner('wide', 1, true), miner('pass', 3, true), lying(2), lying(0)],
  drill: [inked(drawing('..oooGg.. ssoYoGggc .N.GG.G..', 12, 11))],
  hang: [hangingBat('P')],
  wake: [hangingBat('e'), hangingBat('w'), WINGS_DOWN],
  fly: [WINGS_UP, WINGS_OUT, WINGS_DOWN, WINGS_OUT],
  pop: times(4, puff),
  torch: times(4, torch),
  cluster: times(3, cluster),
  gem: times(6, (n) => gem(n, 10)),
  cracks: times(4, cracks),
  cursor: [cursor],
  arrow: [inked(drawing('ww... .www. ..www .www. ww...', 10, 10))],
  chip: [drawing('.ww. wwwg wwgG .gG.', 10, 10)],
  panel: [panel],
  heart: [HEART, HEART.replace(/\w/g, 'P')].map((rows) => inked(drawing(rows, 9, 9))),
  brick: [inked(drawing('lllNlll tttNttT NNNNNNN lNlllNl tNttTNt NNNNNNN tttNttT', 9, 9))],
  nugget: [inked(drawing('..lly.. .lwyyY. lyyyyYY yyyyYYY .YYYYY.', 9, 10))],
  badge: [gem(0, 6)],
};

export function makeSprites(): void {
  const frames: Pixels[] = [];
  for (const [name, indices] of Object.entries(FRAMES))
    indices.forEach((index, n) => (frames[index] = ART[name as FrameName][n]));
  saveSheet('sprites.png', FRAME_SIDE, 8, frames);
  savePng('icon.png', 36, 36, (x, y) => ART.idle[0]((x >> 1) + 3, (y >> 1) + 6));
}
