import { math } from 'stagecue';
import { shadow } from './figures.ts';
import { INK, WHITE, cut, flat, glow, line, mirrored, mix, moved, oval, polygon, solid, speckle } from './paint.ts';
import { stack, union, unit, type Form, type Paint } from './paint.ts';

const ring =
  (radius: number, width: number): Form =>
  (x, y) =>
    Math.abs(math.hypot(x, y) - radius) - width;
const dot = (radius: number): Form => oval(0, 0, radius);
const star =
  (long: number): Form =>
  (x, y) =>
    polygon(0, -long, long / 5, -long / 5, long, 0, -long, long)(Math.abs(x), -Math.abs(y));

const gem = (color: number): Paint =>
  stack(
    glow(dot(1), color, 8, 0.6),
    solid(polygon(0, -4.5, 3, 0, 0, 4.5, -3, 0), color),
    flat(oval(-0.6, -1, 0.8, 1.3), WHITE),
  );
const heart = solid(mirrored(union(oval(2.8, -2, 3.3), polygon(-1, -1, 5.5, 0, 0, 6, -1, 6))), 0xff4d6d);
const magnet = stack(
  solid(mirrored(line(1.8, 0, 4.5, 3, 3.5, 4.3, 0.5, 4.3, -4)), 0xf04848),
  solid(mirrored(line(1.7, 4.3, -3.5, 4.3, -4.5)), 0xe6eeff),
);
const haloed = (paint: Paint): Paint => stack(glow(dot(4), 0xfff2c0, 11, 0.7), moved(paint, 0, 0, 1.3));

export const PICKUPS = { gem: gem(0x4ab8ff), jewel: gem(0xff6ad5), heart: haloed(heart), magnet: haloed(magnet) };

/** Each reaches 32 from its middle, and flies to the right. */
export const SHOTS = {
  spark: stack(glow(line(2, -22, 0, 8, 0), 0xffa826, 18), glow(oval(6, 0, 15, 6), 0xfff6d0, 7)),
  sickle: stack(glow(dot(8), 0x7ad8ff, 28, 0.55), glow(cut(dot(29), oval(-6, -7, 27)), 0xe4f8ff, 4)),
  bell: stack(
    (x, y) => [0xffc85a, 0.4 * math.pow(unit(math.hypot(x, y) / 32), 4) * unit(32 - math.hypot(x, y))],
    glow(ring(31.5, 0.1), 0xfff2c0, 1.6),
  ),
  star: stack(glow(dot(8), 0x9a6bff, 30), glow(ring(30, 0.1), 0xd8c4ff, 2, 0.8), glow(star(30), WHITE, 4)),
  ember: stack(
    glow(dot(10), 0xff4a1a, 28, 0.75),
    ...[0, 1, 2, 3, 4, 5, 6].map((n) => {
      const flame = stack(
        glow(polygon(-3, 0, 1, -11, 3.5, 0, 0, 3), 0xff8a26, 4),
        glow(oval(0, -1, 1.4, 2.6), 0xffe9a0, 2),
      );
      return moved(flame, n && 18 * math.cos(n * 1.05), 3 + (n && 17 * math.sin(n * 1.05)));
    }),
  ),
};

export const CHARMS = {
  boots: solid(union(line(2.4, -2, -5, -2, 3), line(2.2, -2, 3.5, 4.5, 4)), 0xc98a4e),
  lodestone: magnet,
  vigour: heart,
  oil: stack(
    solid(union(oval(0, 2.2, 4.6), polygon(0, -7, 3.8, 0, -3.8, 0)), 0xffc24a),
    flat(oval(-1.6, 2, 0.8, 1.5), WHITE),
  ),
  lens: stack(
    solid(line(1.1, 2, 2, 6, 6), 0xb98552),
    solid(oval(-1.5, -1.5, 5), 0xffcf4a),
    solid(oval(-1.5, -1.5, 3.2), 0xa8e6ff),
  ),
};

export const SCENERY = {
  grave: stack(
    shadow(20),
    solid(line(3, -11, 2, 11, 2), 0x4f5878),
    solid(cut(line(10, 0, -16, 0, 0), polygon(-20, 1, 20, 1, 20, 20, -20, 20)), 0x76819f),
    flat(union(line(1, 0, -20, 0, -7), line(1, -4, -16, 4, -16)), 0x414863),
  ),
  pine: stack(
    shadow(26),
    solid(line(4, 0, 2, 0, -10), 0x5a3d36),
    ...[0, 1, 2].map((n) =>
      moved(
        solid(mirrored(polygon(-1, -30, 0, -30, 23 - 5 * n, -2, 12 - 3 * n, -3, 6, 1, -1, 0)), 0x1f5a58 + n * 0x050d06),
        0,
        -8 - 14 * n,
      ),
    ),
  ),
  tuft: flat(union(line(0.5, -1, 0, -4, -5), line(0.5, 0, 0, 0.5, -7), line(0.5, 1.5, 0, 4.5, -4)), 0x3d6b62),
  caps: stack(
    glow(oval(0, -3, 2), 0x58e0c8, 10, 0.3),
    ...[-3, 2.5].map((x) =>
      moved(
        stack(flat(line(0.6, 0, 0, 0, -3), 0x8fb8b0), flat(cut(oval(0, -3, 2.8), oval(0, 1, 6, 4)), 0x4fb8a8)),
        x,
        x / 2,
      ),
    ),
  ),
};

export const light = glow(dot(0.1), WHITE, 36);

export const puff = [0.1, 0.35, 0.6, 0.85].map((age) => {
  const motes = [0, 1, 2, 3, 4].map((n) =>
    oval((3 + 8 * age) * math.cos(n * 1.26), (3 + 8 * age) * math.sin(n * 1.26) - 6, 3.6 * (1 - age)),
  );
  return flat(union(...motes), WHITE, 1 - 0.5 * age);
});

export const GROUND_SIDE = 512;

/** Smooth noise with `cells` bumps each way, which joins up at the tile's edges. */
function bumps(x: number, y: number, cells: number): number {
  const [u, v] = [x, y].map((at) => (at / GROUND_SIDE + 0.5) * cells);
  const corner = (du: number, dv: number): number =>
    speckle((Math.floor(u) + du) % cells, (Math.floor(v) + dv) % cells);
  const [s, t] = [u % 1, v % 1].map((share) => share * share * (3 - 2 * share));
  return math.lerp(math.lerp(corner(0, 0), corner(1, 0), s), math.lerp(corner(0, 1), corner(1, 1), s), t);
}

export const ground: Paint = (x, y) => {
  const height = 0.5 * bumps(x, y, 5) + 0.3 * bumps(x, y, 13) + 0.14 * bumps(x, y, 41) + 0.06 * bumps(x, y, 128);
  const terraces = [0.36, 0.5, 0.64].reduce((sum, level) => sum + unit((height - level) * 50) / 3, 0);
  return [mix(0x1a2838, 0x223d42, terraces), 1];
};

export const vignette: Paint = (x, y) => [INK, 0.75 * math.pow(unit((math.hypot(x, y) - 14) / 34), 1.6)];
