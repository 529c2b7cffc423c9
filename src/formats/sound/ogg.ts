import { broken, crcWith, cutShort, littleEndian, textAt, type SoundFormat } from './bytes.ts';

const HEADER = 27;
const LAST_PAGE = 4;
const CODECS = { vorbis: 'Ogg Vorbis', OpusHead: 'Ogg Opus', FLAC: 'Ogg FLAC', Speex: 'Ogg Speex' };

const crc = crcWith(0x04c11db7);

/** The checksum is worked out with its own four bytes as zeros. */
function isIntact(page: Uint8Array): boolean {
  return crc(page.subarray(26), crc(new Uint8Array(4), crc(page.subarray(0, 22)))) === littleEndian(page, 22, 4);
}

export function checkOgg(bytes: Uint8Array): SoundFormat {
  let [at, ended, hasSound] = [0, false, false];
  while (at < bytes.length) {
    if (!'OggS'.startsWith(textAt(bytes, at, 4))) {
      if (ended) break;
      throw broken('Ogg', `there is no page at byte ${at}`);
    }
    if (at + HEADER > bytes.length) throw cutShort('Ogg');
    const body = at + HEADER + bytes[at + HEADER - 1];
    const end = bytes.subarray(at + HEADER, body).reduce((sum, size) => sum + size, body);
    if (end > bytes.length) throw cutShort('Ogg');
    if (!isIntact(bytes.subarray(at, end))) throw broken('Ogg', `the page at byte ${at} fails its checksum`);
    ended = (bytes[at + 5] & LAST_PAGE) !== 0;
    // The position is 0 on a page of headers, and -1 on one in which no packet ends.
    hasSound ||= littleEndian(bytes, at + 6, 8) > 0 && bytes[at + 13] < 128;
    at = end;
  }
  // A recorder may never mark its last page, and browsers play what it wrote.
  if (!ended && !hasSound) throw cutShort('Ogg');
  const first = textAt(bytes, HEADER, 16);
  return { name: Object.entries(CODECS).find(([mark]) => first.includes(mark))?.[1] ?? 'Ogg' };
}
