// Only a game with sounds needs this, so it is imported dynamically.
import { inFile } from '../../src/formats/reading/file-error.ts';
import { checkSound, checkSoundSignature } from '../../src/formats/sound/check-sound.ts';
import type { Loaded } from '../protocol/assets.ts';

/** A game's own player is the judge of its files, which may hold what only it can read. */
export function readSound(url: string, bytes: Uint8Array, ownPlayer: boolean): Promise<Loaded> {
  return inFile({ url }, () => {
    checkSoundSignature(bytes);
    return { media: { kind: 'sound', bytes, format: ownPlayer ? undefined : checkSound(bytes) } };
  });
}
