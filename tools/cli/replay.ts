import { readFileSync, statSync } from 'node:fs';
import { simulate } from '../../actors/hosts/node/simulate.ts';
import { MAX_FILE_BYTES } from '../../src/core/record/max-file-bytes.ts';
import { GameError } from '../../src/errors/errors.ts';
import { WORKER_FLAGS, stepWithProgress, workerOptions, type Command } from './command.ts';

export function readRecordingFile(file: string | URL): Uint8Array {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new GameError(`There is no recording at ${String(file)}.\nCheck the path.`);
  if (stats.size > MAX_FILE_BYTES)
    throw new GameError(`${String(file)} is too large for a recording: the limit is ${MAX_FILE_BYTES} bytes.`);
  return readFileSync(file);
}

export const replay: Command = {
  summary: 'Replays a recording, and checks every hash in it.',
  operands: ['game.ts', 'recording'],
  flags: WORKER_FLAGS,
  async run([game, file], flags, progress) {
    if (/\.[cm]?[jt]sx?$/.test(file))
      throw new GameError(
        `${file} is a script, not a recording.\nName the game first: stagecue replay ${file} ${game}`,
      );
    const sim = await simulate(game, { ...workerOptions(flags), replay: readRecordingFile(file) });
    try {
      const { tick: first, kept } = await sim.status();
      await stepWithProgress(sim, kept.last - first, progress);
      const hash = await sim.hash();
      const text = `Replayed from tick ${first} to ${kept.last} as it was recorded. Hash: ${hash}`;
      return { ok: true, text, data: { first, last: kept.last, hash } };
    } finally {
      await sim.stop();
    }
  },
};
