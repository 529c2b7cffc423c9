import type { Rect } from '../../../src/formats/maps/map-types.ts';
import type { DrawItem } from '../../protocol/renderer.ts';
import type { Matrix } from '../projection/matrix.ts';

/** What every item has beside its place. */
export type Paint = Pick<DrawItem, 'look' | 'color' | 'alpha' | 'blend'>;

const BLENDS = ['normal', 'add', 'multiply', 'screen'] as const;

export function paintOf(look: Paint['look'], color: number, alpha: number, blend = 0): Paint {
  return { look, color: color & 0xffffff, alpha: Math.min(1, alpha), blend: BLENDS[blend] ?? 'normal' };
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
