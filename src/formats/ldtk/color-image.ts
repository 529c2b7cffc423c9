import type { MapImage } from '../maps/map-types.ts';

const HEADERS = 62;

/** A square of one colour, as a BMP of one bit a pixel in which every bit is 0. */
export function colorImage(rgb: number, size: number): MapImage {
  const length = HEADERS + Math.ceil(size / 32) * 4 * size;
  const head = new DataView(new ArrayBuffer(HEADERS));
  const words = { 2: length, 10: HEADERS, 14: 40, 18: size, 22: size, 26: 0x10001, 46: 2, 54: rgb };
  head.setUint16(0, 0x424d);
  for (const [at, word] of Object.entries(words)) head.setUint32(Number(at), word, true);
  const bytes = String.fromCharCode(...new Uint8Array(head.buffer)).padEnd(length, '\0');
  return { url: `data:image/bmp;base64,${btoa(bytes)}`, width: size, height: size };
}
