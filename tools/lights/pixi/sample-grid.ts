import { Matrix, type RenderTexture } from 'pixi.js';

/** A rectangle of samples. They keep their places in the world, so that light does not shimmer as a camera moves. */
export interface SampleGrid {
  /** The world's pixels for each. The rest counts samples. */
  readonly grain: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A texture's size goes in steps of this, so that a zoom seldom needs a new one. */
const SIZE_STEP = 32;

/** The samples of `grid`, and of `margin` more on each side, that are in the square round a point of the world. */
export function samplesAround(grid: SampleGrid, margin: number, x: number, y: number, reach: number): SampleGrid {
  const { grain } = grid;
  return {
    grain,
    left: Math.max(grid.left - margin, Math.floor((x - reach) / grain)),
    top: Math.max(grid.top - margin, Math.floor((y - reach) / grain)),
    right: Math.min(grid.right + margin, Math.ceil((x + reach) / grain)),
    bottom: Math.min(grid.bottom + margin, Math.ceil((y + reach) / grain)),
  };
}

export function holds(a: SampleGrid, b: SampleGrid): boolean {
  return a.grain === b.grain && a.left <= b.left && a.top <= b.top && a.right >= b.right && a.bottom >= b.bottom;
}

/** Makes a texture large enough for a grid, and gives the matrix from its texels to the world. */
export function fitTexture(texture: RenderTexture, { grain, left, top, right, bottom }: SampleGrid): Matrix {
  const fit = (size: number, has: number): number => Math.max(has, Math.ceil(size / SIZE_STEP) * SIZE_STEP);
  texture.resize(fit(right - left, texture.width), fit(bottom - top, texture.height));
  return new Matrix(grain, 0, 0, grain, left * grain, top * grain);
}
