import { bigEndian, broken, cutShort, textAt, type SoundFormat } from './bytes.ts';

/** From the top of the file to the list of a track's codecs. */
const PATH_TO_CODECS = ['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd'];

/** The contents of each box of this type. */
function boxesIn(bytes: Uint8Array, type: string): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let at = 0; at + 8 <= bytes.length;) {
    // A size of 1 is followed by a longer one, and 0 reaches to the end.
    const stated = bigEndian(bytes, at, 4);
    const [header, size] = stated === 1 ? [16, bigEndian(bytes, at + 8, 8)] : [8, stated || bytes.length - at];
    if (at + Math.max(header, size) > bytes.length) throw cutShort('MP4');
    if (size < header) throw broken('MP4', `a box has a size of ${size} bytes`);
    if (textAt(bytes, at + 4, 4) === type) found.push(bytes.subarray(at + header, at + size));
    at += size;
  }
  return found;
}

export function checkMp4(bytes: Uint8Array): SoundFormat {
  if (['moov', 'mdat'].some((type) => boxesIn(bytes, type).length === 0)) throw cutShort('MP4');
  const lists = PATH_TO_CODECS.reduce((boxes, type) => boxes.flatMap((box) => boxesIn(box, type)), [bytes]);
  const isAac = lists.some((list) => textAt(list, 12, 4) === 'mp4a');
  return isAac ? { name: 'AAC in MP4', type: 'audio/mp4; codecs="mp4a.40.2"' } : { name: 'MP4' };
}
