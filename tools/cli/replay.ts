import { readFileSync, statSync } from 'node:fs';
import { openSimulation, type OpenSimulation } from '../../actors/hosts/node/simulate.ts';
import { MAX_FILE_BYTES } from '../../src/core/record/max-file-bytes.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { Problem } from '../explore/problems/problem.ts';
import { Watcher } from '../explore/problems/watcher.ts';
import { WORKER_FLAGS, stepWithProgress, workerOptions, type Command, type Progress } from './command.ts';

const ONLY_NOTED = 'To make such a problem fail the replay, add `explore: {}` to the game.';

export function readRecordingFile(file: string | URL): Uint8Array {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new GameError(`There is no recording at ${String(file)}.\nCheck the path.`);
  if (stats.size > MAX_FILE_BYTES)
    throw new GameError(`${String(file)} is too large for a recording: the limit is ${MAX_FILE_BYTES} bytes.`);
  return readFileSync(file);
}

/** Gives the first thing on the way that `explore` would report. */
async function stepWatching(
  { sim, conductor }: OpenSimulation,
  ticks: number,
  progress: Progress,
): Promise<Problem | undefined> {
  const watcher = new Watcher(conductor);
  watcher.reset();
  for (let done = 1; done <= ticks; done++) {
    await sim.step(1);
    progress(done, ticks);
    const problem = watcher.afterTick();
    if (!problem) continue;
    await stepWithProgress(sim, ticks - done, (more) => progress(done + more, ticks));
    return problem;
  }
  return undefined;
}

export const replay: Command = {
  summary: "Replays a recording, and checks every hash in it, and the game's `explore` if it has one.",
  operands: ['game.ts', 'recording'],
  flags: WORKER_FLAGS,
  async run([game, file], flags, progress) {
    if (/\.[cm]?[jt]sx?$/.test(file))
      throw new GameError(
        `${file} is a script, not a recording.\nName the game first: stagecue replay ${file} ${game}`,
      );
    const run = await openSimulation(game, { ...(await workerOptions(game, flags)), replay: readRecordingFile(file) });
    const { sim } = run;
    try {
      const { tick: first, kept } = await sim.status();
      const found = await stepWatching(run, kept.last - first, progress);
      const hash = await sim.hash();
      const text = `Replayed from tick ${first} to ${kept.last} as it was recorded. Hash: ${hash}`;
      const finding = found && { kind: found.kind, message: found.message, tick: found.tick };
      // Without `explore`, a game cannot say that an infinity or a lost body is meant.
      const hinted = run.conductor.parts.game.explore !== undefined;
      const lines = [text, ...(finding ? [finding.message] : []), ...(finding && !hinted ? [ONLY_NOTED] : [])];
      return {
        ok: !(finding && hinted),
        text: lines.join('\n'),
        data: { first, last: kept.last, hash, finding },
      };
    } finally {
      await sim.stop();
    }
  },
};
