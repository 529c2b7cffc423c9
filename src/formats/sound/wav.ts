import { broken, cutShort, littleEndian, textAt, type SoundFormat } from './bytes.ts';

const EXTENSIBLE = 0xfffe;
const CODECS: Record<number, string | undefined> = { 1: 'PCM', 2: 'ADPCM', 3: 'float', 17: 'ADPCM' };

/** A program that writes to a pipe cannot go back to fill in the size, and leaves one about this large. */
const UNKNOWN_SIZE = 0x7fff0000;

export function checkWav(bytes: Uint8Array): SoundFormat {
  let codec: number | undefined;
  for (let at = 12; at + 8 <= bytes.length;) {
    const [chunk, size] = [textAt(bytes, at, 4), littleEndian(bytes, at + 4, 4)];
    at += 8;
    if (chunk === 'data') {
      // Some generators of effects state the size of the whole file here, and browsers play those.
      const misstated = size >= UNKNOWN_SIZE || size === bytes.length || size === bytes.length - 8;
      if (at + size > bytes.length && !misstated) break;
      if (codec === undefined) throw broken('WAV', 'it does not state its format');
      return { name: `WAV (${CODECS[codec] ?? `codec ${codec}`})`, type: `audio/wav; codecs="${codec}"` };
    }
    if (chunk === 'fmt ') codec = littleEndian(bytes, littleEndian(bytes, at, 2) === EXTENSIBLE ? at + 24 : at, 2);
    at += size + (size % 2);
  }
  throw cutShort('WAV');
}
