import type { Playthrough } from './play/playthrough.ts';
import { appendStep, type Path, type Step } from './play/step.ts';
import { problemOf, type Problem } from './problems/problem.ts';
import { Watcher } from './problems/watcher.ts';

/** The path as far as its problem, or nothing if that does not happen again from the start. */
export async function shrink(
  playthrough: Playthrough,
  path: Path,
  key: string,
  _limits: { readonly ticks?: number; readonly ms?: number },
): Promise<Path | undefined> {
  const watcher = new Watcher(playthrough);
  const played: Step[] = [];
  await playthrough.restore(playthrough.start);
  watcher.reset();
  for (const step of path) {
    let problem: Problem | undefined;
    let ticks = 0;
    try {
      await playthrough.play(step, () => (ticks++, (problem = watcher.afterTick()) !== undefined));
    } catch (error) {
      [problem, ticks] = [problemOf(error, playthrough.world.tick), ticks + 1];
    }
    appendStep(played, { ...step, ticks });
    if (problem) return problem.key === key ? played : undefined;
  }
  return undefined;
}
