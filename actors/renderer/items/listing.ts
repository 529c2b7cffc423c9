import type { Placed } from '../../../src/draw/columns.ts';
import type { Rect } from '../../../src/formats/map-types.ts';
import type { DrawItem } from '../../protocol/renderer.ts';
import { poseAt, wrap, type Lens } from '../lens.ts';

export type Matrix = { -readonly [Part in keyof DrawItem['transform']]: number };

/** What every item has beside its place. */
export type Paint = Pick<DrawItem, 'look' | 'color' | 'alpha' | 'blend'>;

const BLENDS = ['normal', 'add', 'multiply', 'screen'] as const;

export function paintOf(look: Paint['look'], color: number, alpha: number, blend = 0): Paint {
  return { look, color: color & 0xffffff, alpha: Math.min(1, alpha), blend: BLENDS[blend] ?? 'normal' };
}

export function matrixOf(e: number, f: number, angle: number, scaleX: number, scaleY: number): Matrix {
  const cos = angle === 0 ? 1 : Math.cos(angle);
  const sin = angle === 0 ? 0 : Math.sin(angle);
  return { a: cos * scaleX, b: sin * scaleX, c: 0 - sin * scaleY, d: cos * scaleY, e, f };
}

/** From the pixels of a row's entity to the viewport's. */
export function matrixAt(lens: Lens, placed: Placed, row: number): Matrix {
  const { x, y, rotation, scaleX, scaleY } = poseAt(lens, placed, row);
  const right = lens.xx * x + lens.xy * y;
  const below = lens.yx * x + lens.yy * y;
  const { snap } = lens.surface;
  const e = lens.originX + (snap ? Math.floor(right + 0.5) : right);
  const f = lens.originY + (snap ? Math.floor(below + 0.5) : below);
  return matrixOf(e, f, wrap(lens.angle + rotation), scaleX * lens.scale, scaleY * lens.scale);
}

/** Puts the corner of an upright rectangle on a whole pixel. */
export function snapCorner(matrix: Matrix, width: number, height: number): void {
  const { a, b, c, d, e, f } = matrix;
  if ((b !== 0 || c !== 0) && (a !== 0 || d !== 0)) return;
  const across = Math.abs(a * width + c * height) / 2;
  const down = Math.abs(b * width + d * height) / 2;
  matrix.e = Math.floor(e - across + 0.51) + across;
  matrix.f = Math.floor(f - down + 0.51) + down;
}

/** Gathers the items of one pane. */
export class Listing {
  readonly items: DrawItem[] = [];
  readonly area: Rect;

  constructor(area: Rect) {
    this.area = area;
  }

  /**
   * Tells whether something with this transform into the pane can be seen, and if so moves the transform to the canvas.
   * Without a size it may reach anywhere. Every test is written so that NaN fails it.
   */
  admit(matrix: Matrix, alpha: number, width?: number, height = 1): boolean {
    const { a, b, c, d, e, f } = matrix;
    const { area } = this;
    const size = Math.abs((a * d - b * c) * (width ?? 1) * height);
    if (!(alpha > 0 && size > 0 && size + Math.abs(e) + Math.abs(f) < Infinity)) return false;
    if (width !== undefined) {
      const across = (Math.abs(a * width) + Math.abs(c * height)) / 2;
      const down = (Math.abs(b * width) + Math.abs(d * height)) / 2;
      if (!(e > -across && e < area.width + across && f > -down && f < area.height + down)) return false;
    }
    matrix.e += area.x;
    matrix.f += area.y;
    return true;
  }
}
