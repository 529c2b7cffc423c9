import { flatWave, type Files } from './voyage-files.ts';

/** Two seconds whose level climbs from 0 by 0.4 a second. */
function risingWave(): Uint8Array {
  const wave = Buffer.from(flatWave(2, 0));
  for (let sample = 0; sample < 16_000; sample++) wave.writeInt16LE((0.4 * 32_768 * sample) / 8000, 44 + 2 * sample);
  return wave;
}

export const jukeboxFiles = (): Files => ({ 'rise.wav': risingWave(), 'flat.wav': flatWave(1, 0.5) });
