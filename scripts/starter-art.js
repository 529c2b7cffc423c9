// Draws the pictures and makes the sounds of the platformer template. Its level is edited in Tiled.
import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';

/** @typedef {(x: number, y: number) => string | undefined} Frame The palette letter at a pixel. */

const FOLDER = new URL('../tools/starter/platformer/public/', import.meta.url);
/** @type {Record<string, number | undefined>} */
const PALETTE = {
  k: 0x232946,
  w: 0xffffff,
  s: 0xb8c1de,
  c: 0x7df9ff,
  r: 0xff5d73,
  o: 0xe8912d,
  y: 0xffd166,
  l: 0x8fe06a,
  g: 0x4bb35c,
  e: 0x2f8550,
  d: 0x9c6244,
  n: 0x7a4836,
  m: 0xd9a066,
  h: 0x7cc4c9,
  p: 0xe6f6ff,
};

/** @type {(rows: string, left?: number, top?: number) => Frame} */
function stamp(rows, left = 0, top = 0) {
  const lines = rows.split(' ');
  return (x, y) => lines[y - top]?.[x - left]?.replace('.', '') || undefined;
}

/** @type {(...frames: Frame[]) => Frame} */
const layered =
  (...frames) =>
  (x, y) =>
    frames.map((frame) => frame(x, y)).find(Boolean);

/** @type {(frame: Frame) => Frame} */
const outlined = (frame) => (x, y) =>
  frame(x, y) ?? ((frame(x - 1, y) ?? frame(x + 1, y) ?? frame(x, y - 1) ?? frame(x, y + 1)) && 'k');

/** @type {(name: string, frames: Frame[]) => void} */
function saveSheet(name, frames) {
  const png = new PNG({ width: 128, height: 16 * Math.ceil(frames.length / 8) });
  frames.forEach((frame, index) => {
    for (let pixel = 0; pixel < 256; pixel++) {
      const [x, y] = [pixel % 16, pixel >> 4];
      const color = PALETTE[frame(x, y) ?? ''];
      const offset = 4 * ((16 * (index >> 3) + y) * png.width + 16 * (index % 8) + x);
      if (color !== undefined) png.data.writeUInt32BE(color * 256 + 255, offset);
    }
  });
  writeFileSync(new URL(name, FOLDER), PNG.sync.write(png));
}

const TORSO =
  '...r...... ...s...... .wwwwwwww. swwkkkkkkw swwkckkckw swwkckkckw .swwwwwww. ..rrrrrr.. ..swwyww.. ..swwwww..';

/** @type {(sink: number, legs: string) => Frame} */
const robot = (sink, legs) => outlined(layered(stamp(TORSO, 3, 2 + sink), stamp(legs, 3, 12)));

saveSheet('robot.png', [
  robot(0, '..ss..ss.. ..ss..ss.. ..rrr.rrr.'),
  robot(1, '..ss..ss.. ..ss..ss.. ..rrr.rrr.'),
  robot(0, '..ss..sss. rss....ssr r.......rr'),
  robot(1, '...ssss... ..rsss.... ....rrr...'),
  robot(0, '..ss..ss.. .rs....ss. .rr....rrr'),
  robot(1, '...ssss... ...ssrr... ...rrr....'),
  robot(-1, '..ss..rrr. .rr....... .r........'),
  robot(0, '.ss....ss. rrr....rrr'),
]);

/** @type {Frame} */
const dirt = (x, y) => ((x * 7 + y * 13 + ((x * y) % 5)) % 23 < 2 ? 'n' : 'd');
/** @type {Frame} */
const grass = (x, y) => 'llgge'[y - Number(y > 2 && x % 4 < 2)] ?? dirt(x, y);
/** @type {(frame: Frame, edge: number) => Frame} */
const edged = (frame, edge) => (x, y) => {
  if (x !== edge) return frame(x, y);
  if (frame !== grass || y > 4) return 'n';
  return y > 0 ? 'e' : undefined;
};
/** @type {(color: string, centerX: number, centerY: number, radius: number) => Frame} */
const disc = (color, centerX, centerY, radius) => (x, y) =>
  Math.hypot(x + 0.5 - centerX, y + 0.5 - centerY) < radius ? color : undefined;
/** @type {(frame: Frame) => Frame} */
const rightHalf = (frame) => (x, y) => frame(x + 16, y);
/** @type {(halfWidth: number) => Frame} */
const coin = (halfWidth) =>
  outlined((x, y) => {
    const distance = Math.hypot((x - 7.5) / halfWidth, (y - 7.5) / 5);
    if (distance > 1) return undefined;
    return distance > 0.6 && x + y > 15 ? 'o' : distance > 0.4 && distance < 0.8 && x < 7 && y < 7 ? 'w' : 'y';
  });
/** @type {(cloth: string) => Frame} */
const flag = (cloth) => outlined(layered(stamp(`y${' w'.repeat(14)}`, 3, 1), stamp(cloth, 4, 2)));
const cloud = layered(disc('p', 8, 16, 7), disc('p', 16, 12, 8), disc('p', 25, 16, 6));
const bush = layered(disc('g', 5, 16, 5), disc('e', 10, 15, 6));

saveSheet('tiles.png', [
  ...[grass, dirt].flatMap((soil) => [edged(soil, 0), soil, edged(soil, 15)]),
  stamp('mmmmmmmmmmmmmmmn mnmmmmmmmmmmmnmn dddddddddddddddn nnnnnnnnnnnnnnnn'),
  bush,
  cloud,
  rightHalf(cloud),
  (x, y) => (x + y >= 15 ? 'h' : undefined),
  () => 'h',
  (x, y) => (y >= x ? 'h' : undefined),
  (x, y) => (y >= 12 + ((x - 7.5) * (x - 7.5)) / 16 ? 'h' : undefined),
  stamp('.w. wyw .w. .e. .e.', 3, 11),
  stamp('.r. ryr .r. .e. ee. .e.', 9, 10),
  ...[4.2, 3, 1.2, 3].map(coin),
  flag('rrrr...... rrrrrrrr.. rrwrrrrrrr rrrrrrrrrr rrrrrrrr.. ....rr....'),
  flag('rr...rr... rrrrrrrrrr rrwrrrrrrr rrrrrrrr.. rrrrr..... rr........'),
  outlined(stamp('.r...r...r. .w...w...w. .w...w...w. wws.wws.wws wws.wws.wws wws.wws.wws', 2, 10)),
]);

/**
 * A square wave that fades out, as 8-bit mono WAV.
 * @type {(name: string, seconds: number, pitchAt: (progress: number) => number) => void}
 */
function saveSound(name, seconds, pitchAt) {
  const rate = 22_050;
  const length = 2 * Math.round((rate * seconds) / 2);
  const file = Buffer.alloc(44 + length);
  file.write('RIFF....WAVEfmt ');
  file.writeUInt32LE(36 + length, 4);
  [16, 0x1_0001, rate, rate, 0x8_0001].forEach((field, index) => file.writeUInt32LE(field, 16 + 4 * index));
  file.write('data', 36);
  file.writeUInt32LE(length, 40);
  for (let sample = 0, phase = 0; sample < length; sample++) {
    phase += pitchAt(sample / length) / rate;
    file[44 + sample] = 128 + Math.round((phase % 1 < 0.5 ? 14 : -14) * (1 - sample / length));
  }
  writeFileSync(new URL(name, FOLDER), file);
}

saveSound('jump.wav', 0.14, (progress) => 280 + 420 * progress);
saveSound('coin.wav', 0.2, (progress) => (progress < 0.3 ? 1047 : 1568));
saveSound('hurt.wav', 0.3, (progress) => 300 - 220 * progress);
