import { math } from 'stagecue';
import { INK, WHITE, cut, flat, glow, line, mirrored, moved, oval, polygon, solid, stack, union } from './paint.ts';
import type { Paint } from './paint.ts';

/** A figure faces right and stands on 0, 0. `swing` goes from -1 to 1 and back with each stride. */
export type Figure = (swing: number) => Paint;

export const shadow = (radius: number): Paint => glow(oval(0, 2, radius * 0.7, radius * 0.3), INK, radius * 0.25, 0.45);

const legs = (swing: number, color: number, apart: number = 1.8, width: number = 1.2): Paint =>
  solid(union(line(width, -apart, -3, 2 * swing - apart, 1.5), line(width, apart, -3, apart - 2 * swing, 1.5)), color);

const eyes = (x: number, y: number, apart: number, radius: number, color: number): Paint =>
  moved(flat(mirrored(oval(apart, 0, radius, radius * 1.2)), color), x, y);

const bobbing = (swing: number, ...paints: Paint[]): Paint => moved(stack(...paints), 0, -Math.abs(swing));

export const hero: Figure = (swing) =>
  stack(
    shadow(9),
    legs(swing, 0x4a3140),
    bobbing(
      swing,
      solid(polygon(-3, -12, 3, -12, 5.5, -2, -7.5 - swing, -1.5), 0xe23e4e),
      solid(union(oval(0, -14, 5.4, 5), polygon(-3, -18, -9, -16 + swing, -4, -12)), 0xf5525b),
      flat(oval(1.7, -13.4, 3.3, 3), 0xffdcb0),
      eyes(2.2, -13.6, 1.3, 0.65, INK),
      solid(line(0.55, 6, 0, 8, -19, 11, -20, 12, -18), 0xb98552),
      glow(oval(12 + swing / 2, -14, 1), 0xffc24a, 7, 0.9),
      solid(line(2, 12 + swing / 3, -15, 12 + swing / 2, -13), 0xffd75e),
      flat(oval(12 + swing / 2, -14, 1.1, 1.7), WHITE),
    ),
  );

export const ghoul: Figure = (swing) =>
  stack(
    shadow(7),
    legs(swing, 0x39456b),
    bobbing(
      swing,
      solid(line(1, 1, -7, 7, -7.5 - swing), 0x5c9a5a),
      solid(oval(0, -5, 3.8), 0x4b6a8c),
      solid(oval(1, -11, 4.4, 4), 0x7dbf6a),
      solid(line(1, -1, -6, 5, -5 + swing), 0x7dbf6a),
      eyes(2.2, -11.5, 1.6, 0.95, 0xfffa9a),
      flat(line(0.5, 1.2, -8.8, 3.4, -9), INK),
    ),
  );

export const bat: Figure = (swing) =>
  stack(
    shadow(5),
    solid(mirrored(polygon(1, -9, 5, -11 - 3 * swing, 9.5, -8 - 5 * swing, 6, -6.5 - 2 * swing, 1, -5)), 0x7a4bc2),
    solid(union(oval(0, -7.5, 3.2), mirrored(polygon(0.8, -10, 2.8, -13, 3, -8))), 0xa070e6),
    eyes(0.4, -8, 1.3, 0.8, 0xffe9f0),
  );

export const skeleton: Figure = (swing) =>
  stack(
    shadow(7),
    legs(swing, 0xc9c4b4, 1.6, 0.8),
    bobbing(
      swing,
      solid(line(0.7, 4, -5, 7.5 + swing, -13), 0x8fa6c4),
      solid(oval(0, -5.3, 3.2), 0xc9c4b4),
      flat(union(line(0.35, -2, -5.6, 2, -5.6), line(0.35, -2, -4, 2, -4)), INK),
      solid(union(oval(0.5, -12, 4.3, 3.7), line(1.4, 0, -8.8, 2.2, -8.8)), 0xeee8d5),
      eyes(1.3, -11.8, 1.8, 1.15, INK),
    ),
  );

export const wraith: Figure = (swing) =>
  stack(
    shadow(5),
    solid(
      union(oval(0.5, -11, 4.8), polygon(-4, -10, 5, -10, 4, -2, 1, -4, -2, -1 + swing, -3, -4, -8, -3 - swing)),
      0x62cfe0,
    ),
    eyes(1.8, -11.5, 1.8, 1.1, 0x10264a),
    flat(oval(1.8, -8, 1, 1.1 + 0.5 * swing), 0x10264a),
  );

export const gourd: Figure = (swing) =>
  stack(
    shadow(12),
    legs(swing, 0x3f6b3a, 4, 1.6),
    bobbing(
      swing,
      solid(line(1.1, 0, -17, 1, -21, 3, -21.5), 0x5c9a5a),
      solid(mirrored(oval(4, -10, 6.5, 7.5)), 0xd9661f),
      solid(oval(0.5, -10, 6, 8), 0xf58a2a),
      moved(
        flat(
          mirrored(union(polygon(1.8, -11, 5.8, -11, 5, -14.5), line(0.9, 0, -5.5, 2, -7, 3.5, -5.8, 6, -8))),
          0xfff2a0,
        ),
        1,
        0,
      ),
    ),
  );

export const ogre: Figure = (swing) =>
  stack(
    shadow(25),
    moved(legs(swing, 0x6b3a45, 3.5, 2.2), 0, 0, 2.4),
    bobbing(
      2 * swing,
      solid(
        union(line(2.5, 24, -18, 30 + 3 * swing, -46), line(6, 29 + 3 * swing, -42, 31 + 3 * swing, -52)),
        0x8a6240,
      ),
      solid(mirrored(line(6, 15, -34, 23, -19)), 0xb04a50),
      solid(oval(0, -25, 19, 18), 0xc9595a),
      flat(oval(2, -21, 11, 10), 0xe89478),
      solid(line(3, -15, -11, 0, -8, 15, -11), 0x4a3140),
      moved(solid(mirrored(polygon(5, -49, 14, -52, 15, -61, 18, -50, 9, -43)), 0xeee8d5), 3, 0),
      solid(oval(3, -42, 11, 9.5), 0xd96a66),
      eyes(5, -44, 4.2, 1.9, 0xfff07a),
      flat(line(1.4, 0, -37, 10, -37), INK),
      moved(solid(mirrored(polygon(3, -36, 5.6, -36, 5, -41)), WHITE), 5, 0),
    ),
  );

export const king: Figure = (swing) =>
  stack(
    shadow(27),
    glow(oval(0, -36, 16, 26), 0xb04dff, 24, 0.8),
    moved(
      stack(
        solid(line(1.3, 27, 0, 29, -72), 0x8a6240),
        solid(cut(oval(17, -64, 25, 14), union(oval(13, -56, 26, 13), oval(52, -62, 22))), 0xcfe6ff),
        solid(
          polygon(-15, -48, 15, -48, 27, -28, 22, 0, 12, -6, 3, 2, -7, -5, -17, 2, -22, -6, -33 - 3 * swing, -2),
          0x4b2a8a,
        ),
        flat(polygon(-3, -44, 7, -44, 10, -8, 3, -2, -5, -8), 0x24124a),
        solid(oval(28, -30, 4), 0xeee8d5),
        solid(union(oval(2, -53, 11, 10), line(4, -1, -44, 6, -44)), 0xeee8d5),
        eyes(3, -52, 4.6, 3, INK),
        eyes(3.4, -52, 4.6, 1.4, 0xff5ad0),
        moved(solid(mirrored(polygon(-1, -60, 11, -60, 14, -73, 6.5, -66, 0, -76, -1, -76)), 0xffcf4a), 2, 0),
      ),
      0,
      2 * swing - 3,
    ),
  );

export function strides(figure: Figure): Paint[] {
  return [0, 1, 2, 3, 4, 5].map((step) => figure(math.sin((step * Math.PI) / 3)));
}
