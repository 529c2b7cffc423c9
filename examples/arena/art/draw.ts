// Remakes the PNGs beside it: npx tsx examples/arena/art/draw.ts
import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { math } from 'stagecue';

/** How bright a picture is at a point, measured from its middle: 0 is clear, 1 full colour, 2 white hot. */
type Light = (x: number, y: number) => number;

/** A line through points, as x, y, x, y, … */
type Path = readonly number[];

function save(name: string, width: number, height: number, color: number, light: Light): void {
  const png = new PNG({ width, height });
  for (let pixel = 0; pixel < width * height; pixel++) {
    const level = light((pixel % width) + 0.5 - width / 2, Math.floor(pixel / width) + 0.5 - height / 2);
    const heat = math.clamp(level - 1, 0, 1);
    const rgb = [16, 8, 0].map((shift) => math.lerp((color >> shift) & 255, 255, heat));
    png.data.set([...rgb, 255 * math.clamp(level, 0, 1)].map(Math.round), pixel * 4);
  }
  writeFileSync(new URL(`./${name}.png`, import.meta.url), PNG.sync.write(png, { deflateStrategy: 0 }));
}

function falloff(distance: number, reach: number): number {
  return math.pow(Math.max(0, 1 - distance / reach), 3);
}

function distanceTo(path: Path, x: number, y: number): number {
  let least = Infinity;
  for (let at = 0; at + 3 < path.length; at += 2) {
    const [ax, ay, bx, by] = path.slice(at, at + 4);
    const along = { x: bx - ax, y: by - ay };
    const t = math.clamp(math.vec2.dot({ x: x - ax, y: y - ay }, along) / math.vec2.dot(along, along), 0, 1);
    least = Math.min(least, math.hypot(x - ax - t * along.x, y - ay - t * along.y));
  }
  return least;
}

function tubes(radius: number, halo: number, ...paths: Path[]): Light {
  return (x, y) => {
    const distance = Math.min(...paths.map((path) => distanceTo(path, x, y)));
    const glass = math.clamp(radius + 0.5 - distance, 0, 1) * 0.5;
    const core = Math.max(0, 1 - distance / radius) * 0.65;
    return 0.62 * falloff(distance, halo) + glass + core;
  };
}

function polygon(sides: number, radius: number, turn: number = 0): Path {
  const angles = Array.from({ length: sides + 1 }, (_, corner) => turn + (2 * Math.PI * corner) / sides);
  return angles.flatMap((angle) => [radius * math.cos(angle), radius * math.sin(angle)]);
}

const LETTERS: Readonly<Record<string, readonly Path[]>> = {
  A: [
    [0, 50, 0, -26, 24, -50, 56, -50, 80, -26, 80, 50],
    [0, 12, 80, 12],
  ],
  R: [
    [0, 50, 0, -50, 60, -50, 80, -30, 80, -10, 60, 10, 0, 10],
    [42, 10, 80, 50],
  ],
  E: [
    [80, -50, 20, -50, 0, -30, 0, 30, 20, 50, 80, 50],
    [0, 0, 58, 0],
  ],
  N: [[0, 50, 0, -50, 80, 50, 80, -50]],
};

function slantedWord(word: string): Path[] {
  return [...word].flatMap((letter, index) => {
    const left = (index - (word.length - 1) / 2) * 116 - 40;
    return LETTERS[letter].map((path) => path.map((value, at) => (at % 2 ? value : left + value - path[at + 1] / 5)));
  });
}

const hull = [36, 0, -24, 26, -12, 0, -24, -26, 36, 0];
save('ship', 128, 112, 0x35e7ff, tubes(3, 26, hull, [12, 0, -12, 0]));
save('dart', 88, 80, 0xff3d9a, tubes(2.6, 22, [22, 0, -16, 15, -8, 0, -16, -15, 22, 0]));
save('lancer', 120, 80, 0xa6ff3d, tubes(2.6, 22, [36, 0, -8, 11, -22, 0, -8, -11, 36, 0], [-32, 17, -22, 0, -32, -17]));
save('brute', 160, 160, 0xff8a2b, tubes(3.2, 30, polygon(6, 48), polygon(3, 26)));
save('shield', 104, 104, 0x35e7ff, tubes(2.6, 22, polygon(32, 28), [-12, 0, 12, 0], [0, -12, 0, 12]));
save('spread', 104, 104, 0xffe14d, tubes(2.6, 22, polygon(32, 28), [-13, -8, 0, 14, 13, -8], [0, 14, 0, -15]));
save('logo', 700, 210, 0xff3d9a, tubes(5, 52, ...slantedWord('ARENA')));
save('streak', 64, 32, 0xffffff, tubes(2.6, 14, [-16, 0, 16, 0]));
save('ring', 192, 192, 0xffffff, (x, y) => falloff(Math.abs(math.hypot(x, y) - 84), 11));
save('glow', 96, 96, 0xffffff, (x, y) => falloff(math.hypot(x, y), 47));
