import type { Game } from 'stagecue';
import { onTestFinished } from 'vitest';
import { Playthrough } from '../../../tools/explore/play/playthrough.ts';
import type { Path } from '../../../tools/explore/play/step.ts';
import { problemOf, type Problem } from '../../../tools/explore/problems/problem.ts';
import { Watcher } from '../../../tools/explore/problems/watcher.ts';

export async function open(game: Game): Promise<Playthrough> {
  const playthrough = await Playthrough.open(game, { assetBase: new URL('../../games/', import.meta.url) });
  onTestFinished(() => playthrough.stop());
  return playthrough;
}

/** Plays a path, or that many ticks with no input, up to the first problem. */
export async function firstProblem(game: Game, path: Path | number): Promise<Problem | undefined> {
  const playthrough = await open(game);
  const watcher = new Watcher(playthrough);
  let problem: Problem | undefined;
  watcher.reset();
  try {
    for (const step of typeof path === 'number' ? [{ ticks: path }] : path)
      if (!problem) await playthrough.play(step, () => Boolean((problem = watcher.afterTick())));
  } catch (error) {
    return problemOf(error, playthrough.world.tick);
  }
  return problem;
}
