import { PNG } from 'pngjs';

/** Engines smooth edges and letters in their own ways, which the mean of a block hides. */
const BLOCK = 8;

/** The mean red, green and blue of each block in the top left of a screenshot. */
export function blocksOf(screenshot: Buffer, width: number, height: number): Float32Array {
  const png = PNG.sync.read(screenshot);
  const blocks = new Float32Array((width / BLOCK) * (height / BLOCK) * 3);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const block = Math.floor(y / BLOCK) * (width / BLOCK) + Math.floor(x / BLOCK);
      for (let c = 0; c < 3; c++) blocks[block * 3 + c] += png.data[(y * png.width + x) * 4 + c] / BLOCK ** 2;
    }
  }
  return blocks;
}

/** How many blocks have plainly another colour. */
export function differingBlocks(a: Float32Array, b: Float32Array): number {
  let count = 0;
  for (let at = 0; at < a.length; at += 3) count += Number([0, 1, 2].some((c) => Math.abs(a[at + c] - b[at + c]) > 24));
  return count;
}
