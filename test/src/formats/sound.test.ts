import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GameError } from '../../../src/errors/errors.ts';
import { checkSound } from '../../../src/formats/sound/check-sound.ts';
import { SOUNDS } from '../../games/sound-files.ts';

const FORMATS = {
  'lossless.m4a': 'MP4',
  'piped.wav': 'WAV (PCM)',
  'piped.webm': 'WebM',
  'speex.ogg': 'Ogg Speex',
  'tagged.mp3': 'MP3',
  'tone.aac': 'AAC',
  'tone.flac': 'FLAC',
  'tone.m4a': 'AAC in MP4',
  'tone.mp3': 'MP3',
  'tone.ogg': 'Ogg Vorbis',
  'tone.opus': 'Ogg Opus',
  'tone.wav': 'WAV (PCM)',
  'tone.webm': 'WebM',
};

/** Any other error than a `GameError` is a fault of the check's own. */
function accepts(bytes: Uint8Array): boolean {
  try {
    return Boolean(checkSound(bytes));
  } catch (error) {
    if (error instanceof GameError) return false;
    throw error;
  }
}

const indices = ({ length }: Uint8Array) => Array.from({ length }, (_, index) => index);
const acceptedCuts = (bytes: Uint8Array) => indices(bytes).filter((length) => accepts(bytes.subarray(0, length)));
const joined = (...parts: (string | Uint8Array)[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));

describe('the check of a sound file', () => {
  it('names the format of what each encoder wrote', () => {
    const names = Object.entries(SOUNDS).map(([file, bytes]) => [file, checkSound(bytes).name]);
    expect(Object.fromEntries(names)).toEqual(FORMATS);
  });

  it.each(['tone.ogg', 'tone.opus', 'tone.flac', 'tone.m4a', 'tone.webm'])('refuses %s cut at any byte', (name) =>
    expect(acceptedCuts(SOUNDS[name])).toEqual([]),
  );

  it('refuses a WAV cut at any byte but the two that make its size look like a known misstatement', () => {
    const stated = SOUNDS['tone.wav'].readUInt32LE(40);
    expect(acceptedCuts(SOUNDS['tone.wav'])).toEqual([stated, stated + 8]);
  });

  it('refuses an MP3 cut at any byte, by the frames that it states', () => {
    const { length } = SOUNDS['tone.mp3'];
    // Encoders differ on whether they count the frame that holds the count, so the last may go unnoticed.
    expect(acceptedCuts(SOUNDS['tone.mp3']).filter((cut) => cut < length - 209)).toEqual([]);
  });

  it('refuses a stream that states no length unless it is cut between frames', () => {
    const aac = SOUNDS['tone.aac'];
    expect(acceptedCuts(aac).map((cut) => aac.toString('hex', cut, cut + 2))).toEqual(Array(4).fill('fff1'));
  });

  it.each([
    ['tone.opus', 0],
    ['tone.flac', 200],
  ])('refuses %s with a bit of any byte changed', (name, from) => {
    const flipped = (at: number) => SOUNDS[name].map((byte, index) => (index === at ? byte ^ (1 << (at % 8)) : byte));
    expect(indices(SOUNDS[name]).filter((at) => at >= from && accepts(flipped(at)))).toEqual([]);
  });

  it('refuses an MP3 with a stretch wiped out, or with nothing but noise after its tag', () => {
    expect(() => checkSound(Buffer.from(SOUNDS['tone.mp3']).fill(0, 600, 1500))).toThrow(/has \d+ of its 11 frames/);
    expect(() => checkSound(joined('ID3\x03\0\0\0\0\0\0', SOUNDS['tone.ogg'].subarray(99)))).toThrow(/no frames/);
  });

  it('accepts the oddities that browsers play', () => {
    const [before, after] = ['ID3\x03\0\0\0\0\0\x02..', 'TAG'.padEnd(128, '\xff')];
    const ape = `\xff\xfb\x90\0APETAGEX\xd0\x07\0\0\x24${'\0'.repeat(19)}`;
    const oversized = Buffer.from(SOUNDS['tone.wav']);
    oversized.writeUInt32LE(oversized.length, 40);
    const odd = {
      tagged: ['tone.flac', 'tone.aac', 'tone.mp3'].map((name) => joined(before, SOUNDS[name], after)),
      trailed: ['tone.ogg', 'tone.wav', 'tone.m4a', 'tone.webm'].map((name) => joined(SOUNDS[name], after)),
      padded: [joined(before, '\0'.repeat(99), SOUNDS['tone.mp3'], '\0'.repeat(99)), joined(SOUNDS['tone.mp3'], ape)],
      chained: ['tagged.mp3', 'tone.ogg'].map((name) => joined(SOUNDS[name], SOUNDS[name])),
      oversized: [oversized],
    };
    for (const [kind, files] of Object.entries(odd)) expect(files.map(accepts), kind).not.toContain(false);
  });

  it('ends with an answer or a clear error, whatever is changed', () => {
    const changes = fc.array(fc.tuple(fc.nat(900), fc.constantFrom(0, 1, 127, 128, 255)), { maxLength: 8 });
    const change = fc.property(fc.constantFrom(...Object.values(SOUNDS)), changes, (whole, edits) => {
      const bytes = Uint8Array.from(whole);
      for (const [at, value] of edits) bytes[at] = value;
      expect(() => accepts(bytes)).not.toThrow();
    });
    fc.assert(change, { seed: 1, numRuns: 1000 });
  });
});
