import { math } from 'stagecue';
import { grain, savePicture, type Painter } from './paint.ts';

const [WIDTH, HEIGHT] = [320, 180];

/** Waves that fit the picture a whole number of times, so that it repeats without a seam. */
function swell(x: number, times: number, shift: number): number {
  return math.sin((2 * Math.PI * times * x) / WIDTH + shift);
}

function sky(bands: number[], orb: number, stars: number): Painter {
  return (x, y) => {
    if (math.hypot(x - 270, y - 42) < 13) return orb;
    if (y < 100 && grain(x, y) < stars) return 0xe4dcff;
    return bands[Math.min(bands.length - 1, Math.floor((y + ((x + y) % 2) * 3) / 24))];
  };
}

function peaks(rock: number, snow: number, cloud: number): Painter {
  const puffs = [
    [30, 44, 8],
    [43, 40, 12],
    [57, 45, 7],
    [172, 26, 6],
    [183, 23, 9],
    [195, 27, 5],
  ];
  const zigzag = (x: number, period: number): number => Math.abs((x % period) - period / 2);
  return (x, y) => {
    const top = 68 + 0.5 * zigzag(x, 160) + 0.35 * zigzag(x + 20, 64) + 6 * swell(x, 1, 0);
    if (y > top) return y < 90 + zigzag(x, 10) * 0.7 ? snow : rock;
    return puffs.some(([cx, cy, r]) => math.hypot(x - cx, y - cy) < r && y < cy + r / 2 - 1) ? cloud : undefined;
  };
}

function woods(pine: number, hill: number): Painter {
  return (x, y) => {
    if (y > 142 + 7 * swell(x, 2, 1) + 3 * swell(x, 5, 0)) return hill;
    const tree = Math.floor(x / 16);
    const below = y - (108 + 8 * swell(tree * 16, 2, 1) + 18 * grain(tree, 0));
    return below > 0 && Math.abs((x % 16) - 7.5) < below * 0.26 + (Math.floor(below) % 6) * 0.4 ? pine : undefined;
  };
}

export function makeBackdrops(): void {
  const pictures = {
    'day-sky': sky([0x5fb4f0, 0x74c2f4, 0x8dd0f6, 0xa9def7, 0xc8ebf5, 0xe6f5ec], 0xfff6c9, 0),
    'day-peaks': peaks(0x93b9de, 0xeaf6ff, 0xffffff),
    'day-woods': woods(0x63a9ab, 0x74bf9c),
    'night-sky': sky([0x191640, 0x261e55, 0x3c2a6b, 0x623a7e, 0x9c4f85, 0xdb7a80], 0xf4efd8, 0.003),
    'night-peaks': peaks(0x4c3575, 0x9a83bf, 0x51408a),
    'night-woods': woods(0x2f2658, 0x272049),
  };
  for (const [name, painter] of Object.entries(pictures)) savePicture(`${name}.png`, WIDTH, HEIGHT, painter);
}
