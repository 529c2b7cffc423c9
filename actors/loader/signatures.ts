import { GameError } from '../../src/errors/errors.ts';
import { overLimit } from '../../src/formats/reading/file-error.ts';
import { refuseStandIn } from '../../src/formats/reading/text.ts';

/** No graphics card takes a larger texture. */
const LONGEST_SIDE = 16_384;

/** How each kind of file starts. Node decodes none of them, so this is what lets a test there catch a wrong file. */
const KINDS = {
  image: {
    expected: 'an image',
    starts: /^(.PNG|\xff\xd8\xff|GIF8|RIFF....WEBP|....ftypavi|BM)/s,
    fix: 'Use a PNG, JPEG, WebP, AVIF, GIF or BMP file.',
  },
  font: {
    expected: 'a font',
    starts: /^(\0.\0\0|OTTO|true|ttcf|wOF[F2])/s,
    fix: 'Use a TrueType, OpenType, WOFF or WOFF2 file.',
  },
};

export function checkSignature(kind: keyof typeof KINDS, bytes: Uint8Array): void {
  const { expected, starts, fix } = KINDS[kind];
  const start = String.fromCharCode(...bytes.subarray(0, 512));
  if (starts.test(start)) return;
  refuseStandIn(bytes, expected);
  const svg = kind === 'image' && /<svg/i.test(start);
  throw new GameError(`${svg ? 'it is an SVG, which a worker cannot decode' : `it is not ${expected}`}.\n${fix}`);
}

export function checkSides(...sides: number[]): void {
  const longest = Math.max(0, ...sides);
  if (longest > LONGEST_SIDE) throw overLimit(`its side of ${longest} pixels`, LONGEST_SIDE);
}

/** Its first chunk is "VP8X" if it is extended, "VP8L" if lossless, and otherwise "VP8 ". */
function webpSides(view: DataView): number[] {
  const kind = String.fromCharCode(view.getUint8(15));
  if (kind === 'X') return [24, 27].map((at) => 1 + (view.getUint32(at - 1, true) >>> 8));
  if (kind === 'L') return [0, 14].map((shift) => 1 + ((view.getUint32(21, true) >>> shift) & 0x3fff));
  return [26, 28].map((at) => view.getUint16(at, true) & 0x3fff);
}

/** The width and height that an image states, so that a huge one is refused before it is decoded. */
export function statedSides(bytes: Uint8Array): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 24) return [];
  if (bytes[0] === 0x89) return [view.getUint32(16), view.getUint32(20)];
  if (bytes[0] === 0x47) return [view.getUint16(6, true), view.getUint16(8, true)];
  if (bytes[0] === 0x42) return bytes.length < 26 ? [] : [view.getInt32(18, true), Math.abs(view.getInt32(22, true))];
  if (bytes[0] === 0x52) return bytes.length < 30 ? [] : webpSides(view);
  if (bytes[0] !== 0xff) {
    // An AVIF's first "ispe" box.
    const at = String.fromCharCode(...bytes.subarray(0, 4096)).indexOf('ispe');
    return at < 0 || at + 16 > bytes.length ? [] : [view.getUint32(at + 8), view.getUint32(at + 12)];
  }
  for (let at = 2; at + 9 < bytes.length && bytes[at] === 0xff; at += 2 + view.getUint16(at + 2)) {
    if (bytes[at + 1] >= 0xc0 && bytes[at + 1] <= 0xc3) return [view.getUint16(at + 7), view.getUint16(at + 5)];
  }
  return [];
}
