import { bigEndian, broken, crcWith, cutShort, type SoundFormat } from './bytes.ts';

const LAST_BLOCK = 0x80;

const crc = crcWith(0x8005 << 16);

export function checkFlac(bytes: Uint8Array): SoundFormat {
  let at = 4;
  for (let last = false; !last;) {
    last = (bytes[at] & LAST_BLOCK) !== 0;
    at += 4 + bigEndian(bytes, at + 1, 3);
    if (at >= bytes.length) throw cutShort('FLAC');
  }
  // Each frame ends with its own CRC, which brings the running one back to 0.
  if (crc(bytes.subarray(at)) !== 0) throw broken('FLAC', 'a frame is cut short or fails its checksum');
  return { name: 'FLAC' };
}
