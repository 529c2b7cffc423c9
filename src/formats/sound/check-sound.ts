import { GameError } from '../../errors/errors.ts';
import { refuseOtherKind } from '../reading/file-kind.ts';
import { refuseStandIn } from '../reading/text.ts';
import { textAt, withoutTags, type SoundFormat } from './bytes.ts';
import { checkFlac } from './flac.ts';
import { checkMp4 } from './mp4.ts';
import { checkMpeg } from './mpeg.ts';
import { checkOgg } from './ogg.ts';
import { checkWav } from './wav.ts';
import { checkWebm } from './webm.ts';

type Check = (bytes: Uint8Array) => SoundFormat;

function checkTagged(bytes: Uint8Array): SoundFormat {
  const stream = withoutTags(bytes);
  return (checkFor(stream) ?? checkMpeg)(stream);
}

/** How each kind of file starts. */
const CHECKS: readonly (readonly [RegExp, Check])[] = [
  [/^RIFF....WAVE/s, checkWav],
  [/^OggS/, checkOgg],
  [/^fLaC/, (bytes): SoundFormat => checkFlac(withoutTags(bytes))],
  [/^ID3/, checkTagged],
  [/^\xff[\xe0-\xff]/, (bytes): SoundFormat => checkMpeg(withoutTags(bytes))],
  [/^....ftyp/s, (bytes): SoundFormat => checkMp4(withoutTags(bytes))],
  [/^.E\xdf\xa3/s, checkWebm],
];

function checkFor(bytes: Uint8Array): Check | undefined {
  return CHECKS.find(([starts]) => starts.test(textAt(bytes, 0, 12)))?.[1];
}

/** Throws unless the bytes start as a sound file does. Gives the check of the rest. */
export function checkSoundSignature(bytes: Uint8Array): Check {
  const check = checkFor(bytes);
  // The mark of UTF-16 text, and the first box of an AVIF image, also start as a sound does.
  if (check && !/^(\xff\xfe.\0|....ftypavi)/s.test(textAt(bytes, 0, 12))) return check;
  refuseStandIn(bytes, 'a sound');
  refuseOtherKind(bytes, 'a sound');
  throw new GameError('it is not a sound.\nUse an MP3, WAV, AAC, FLAC, Ogg or WebM file.');
}

/**
 * Throws unless the bytes are a whole sound file, as far as its framing and checksums tell. A browser's decoder fails
 * alike on a damaged file and on a format that it lacks, and plays many a file that is cut short.
 */
export function checkSound(bytes: Uint8Array): SoundFormat {
  return checkSoundSignature(bytes)(bytes);
}
