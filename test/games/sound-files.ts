import { readFileSync, readdirSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { flatWave, serveFiles, type Files } from './voyage-files.ts';

export const SOUND_FOLDER = new URL('./sounds/', import.meta.url);

/** What real encoders wrote, by file name. */
export const SOUNDS: Record<string, Buffer> = Object.fromEntries(
  readdirSync(SOUND_FOLDER)
    .filter((name) => name !== 'make.sh')
    .map((name) => [name, readFileSync(new URL(name, SOUND_FOLDER))]),
);

export const halfOf = (bytes: Uint8Array) => bytes.subarray(0, bytes.length >> 1);

function inStereo(mono: Uint8Array) {
  const stereo = Buffer.from(mono);
  stereo.writeUInt16LE(2, 22);
  stereo.writeUInt32LE(32_000, 28);
  stereo.writeUInt16LE(4, 32);
  return stereo;
}

export async function serveSounds(changes: Files = {}) {
  const mono = flatWave(1, 0.5);
  const server = await serveFiles({ ...SOUNDS, 'mono.wav': mono, 'stereo.wav': inStereo(mono), ...changes });
  onTestFinished(server.close);
  return server;
}
