import { math } from 'stagecue';
import { hash, noise } from '../cave/noise.ts';
import { INK, drawing, inked, over, savePng, shade, type Pixels } from './picture.ts';

const IRON = [0x303450, 0x565c7c, 0x8890b0, 0xc8d0e4];
const PAINT = [0x7c2c28, 0xb84830, 0xe87840, 0xffb060];

const cageFrame: Pixels = (x, y) => {
  const aside = Math.abs(x - 23.5);
  if (aside > 22) return undefined;
  if (y >= 49) return (x + y) & 4 ? 0xffd23e : INK;
  if (y < 10)
    return y > 1 + aside / 3.2 || (aside < 3 && y > 0) ? shade(IRON, 3.4 - (y - aside / 3.2) / 2.5) : undefined;
  if (y < 14) return x % 6 === 2 && y === 11 ? IRON[3] : shade(PAINT, 13 - y);
  if (aside > 18) return shade(PAINT, 2.4 - ((x + 2) % 4) * 0.7);
  return y === 33 || y === 34 ? shade(PAINT, 35 - y) : undefined;
};
const lattice: Pixels = (x, y) =>
  Math.abs(x - 23.5) < 19 && y > 34 && ((x + y) % 6 === 0 || (x - y + 60) % 6 === 0) ? IRON[1] : undefined;

const glow: Pixels = (x, y) => {
  const share = Math.max(0, 1 - math.hypot(x - 47.5, y - 47.5) / 48);
  return [0xffffff, share * share * (0.4 + 0.6 * share)];
};

/** Rows of pillars in mist, each nearer and darker. It is bright, since only the ambient light falls on most of it. */
const FAR_SIDE = 256;
const distance: Pixels = (x, y) => {
  for (const [row, color] of [0x1c3460, 0x27507c, 0x326c94].entries()) {
    const apart = FAR_SIDE / [2, 4, 8][row];
    const pillar = Math.floor(x / apart);
    const aside = (x % apart) - apart * (0.35 + 0.3 * hash(pillar, row));
    const waist = 0.5 + 0.5 * math.cos(2 * Math.PI * ((2 * y) / FAR_SIDE + hash(pillar, row, 1)));
    const half = apart * (0.02 + 0.17 * waist * waist) + (4 - row) * noise(x / 8, y / 4, row, FAR_SIDE / 8);
    if (Math.abs(aside) < half) return aside < 1.5 - half ? color + 0x081414 : color;
  }
  return 0x4088a8;
};

const LETTERS: Record<string, string> = {
  G: '.wwww. ww..ww ww.... ww.www ww..ww ww..ww .wwww.',
  L: 'ww... ww... ww... ww... ww... ww... wwwww',
  I: 'ww ww ww ww ww ww ww',
  M: 'ww...ww www.www wwwwwww ww.w.ww ww...ww ww...ww ww...ww',
  E: 'wwwww ww... ww... wwww. ww... ww... wwwww',
  R: 'wwwww. ww..ww ww..ww wwwww. ww.ww. ww..ww ww..ww',
  D: 'wwwww. ww..ww ww..ww ww..ww ww..ww ww..ww wwwww.',
  P: 'wwwww. ww..ww ww..ww wwwww. ww.... ww.... ww....',
};

function logo(): Pixels {
  let left = 1;
  const word = over(
    ...Array.from('GLIMMERDEEP', (letter) => {
      const drawn = drawing(LETTERS[letter], left, 1);
      left += LETTERS[letter].indexOf(' ') + 1;
      return drawn;
    }),
  );
  const holds = (x: number, y: number): boolean => word(Math.floor(x / 4), Math.floor(y / 4)) !== undefined;
  const warm = [0x8c3820, 0xe07828, 0xffb040, 0xffe080, 0xfffce0];
  const cold = [0x283888, 0x3878d8, 0x48c0f0, 0x98f0f8, 0xf0ffff];
  return inked((x, y) => {
    const ramp = x < 4 * 46 ? warm : cold;
    if (!holds(x, y)) return holds(x, y - 3) ? ramp[0] : undefined;
    return shade(ramp, holds(x, y - 1) && holds(x - 1, y) ? 3.6 - y / 12 + 0.2 * ((x + y) % 2) : 4);
  });
}

export function makeScenery(): void {
  savePng('cage.png', 48, 52, over(lattice, inked(cageFrame), inked(drawing('.GGGG. gwwwwg .wwww. ..ww..', 21, 15))));
  savePng('glow.png', 96, 96, glow);
  savePng('distance.png', FAR_SIDE, FAR_SIDE, distance);
  savePng('logo.png', 288, 40, logo());
}
