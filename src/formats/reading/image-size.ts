import { overLimit } from './file-error.ts';

export interface ImageSize {
  readonly width: number;
  readonly height: number;
}

/** No graphics card takes a larger texture. */
const LONGEST_SIDE = 16_384;
const ORIENTATION_TAG = 0x112;

const textOf = (bytes: Uint8Array, start: number, end: number): string =>
  String.fromCharCode(...bytes.subarray(start, end));

/** Its first chunk is "VP8X" if it is extended, "VP8L" if lossless, and otherwise "VP8 ". */
function webpSides(view: DataView): number[] {
  const kind = String.fromCharCode(view.getUint8(15));
  if (kind === 'X') return [24, 27].map((at) => 1 + (view.getUint32(at - 1, true) >>> 8));
  if (kind === 'L') return [0, 14].map((shift) => 1 + ((view.getUint32(21, true) >>> shift) & 0x3fff));
  return [26, 28].map((at) => view.getUint16(at, true) & 0x3fff);
}

function bmpSides(view: DataView): number[] {
  if (view.getUint32(14, true) === 12) return [view.getUint16(18, true), view.getUint16(20, true)];
  return [view.getInt32(18, true), Math.abs(view.getInt32(22, true))];
}

/** A thumbnail and the parts of a grid have "ispe" boxes too, so the largest is the image's. */
function avifSides(view: DataView, head: string): number[] {
  const boxes = [...head.matchAll(/ispe/g)].map(({ index }) => [8, 12].map((at) => view.getUint32(index + at)));
  const [sides = []] = boxes.sort((a, b) => b[0] * b[1] - a[0] * a[1]);
  const turn = head.indexOf('\x09irot');
  return turn >= 0 && view.getUint8(turn + 5) & 1 ? sides.reverse() : sides;
}

/** Whether the Exif data from `start` to `end` has the picture shown with a quarter turn. */
function isTurned(view: DataView, start: number, end: number): boolean {
  if (start + 8 > end) return false;
  const little = view.getUint8(start) === 0x49;
  const first = start + view.getUint32(start + 4, little) + 2;
  const last = first > end ? 0 : Math.min(end, first + 12 * view.getUint16(first - 2, little));
  for (let at = first; at + 12 <= last; at += 12) {
    if (view.getUint16(at, little) === ORIENTATION_TAG) return view.getUint16(at + 8, little) > 4;
  }
  return false;
}

function jpegSides(view: DataView, bytes: Uint8Array): number[] {
  let turned = false;
  for (let at = 2; ;) {
    while (view.getUint8(at) !== 0xff || bytes[at + 1] === 0xff) at++;
    const marker = bytes[at + 1];
    const end = at + 2 + view.getUint16(at + 2);
    if (marker === 0xe1 && textOf(bytes, at + 4, at + 8) === 'Exif') turned ||= isTurned(view, at + 10, end);
    if (marker >= 0xc0 && marker <= 0xc3) return (turned ? [5, 7] : [7, 5]).map((side) => view.getUint16(at + side));
    at = end;
  }
}

function sidesOf(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint16(4, true) === 0xa5e0) return [view.getUint16(8, true), view.getUint16(10, true)];
  if (bytes[0] === 0x89) return [view.getUint32(16), view.getUint32(20)];
  if (bytes[0] === 0x47) return [view.getUint16(6, true), view.getUint16(8, true)];
  if (bytes[0] === 0x42) return bmpSides(view);
  if (bytes[0] === 0x52) return webpSides(view);
  return bytes[0] === 0xff ? jpegSides(view, bytes) : avifSides(view, textOf(bytes, 0, 4096));
}

/** The size that a browser decodes an image to, from its header. Undefined if that is damaged. */
export function sizeInHeader(bytes: Uint8Array): ImageSize | undefined {
  try {
    const [width, height] = sidesOf(bytes);
    return width > 0 && height > 0 ? { width, height } : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function checkImageSize({ width, height }: ImageSize): void {
  const longest = Math.max(width, height);
  if (longest > LONGEST_SIDE) throw overLimit(`its side of ${longest} pixels`, LONGEST_SIDE);
}
