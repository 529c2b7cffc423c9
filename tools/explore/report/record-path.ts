import { openSimulation, type OpenSimulation } from '../../../actors/hosts/node/simulate.ts';
import type { Game } from '../../../src/core/game/game.ts';
import type { PlaythroughOptions } from '../play/playthrough.ts';
import { beginStep, ticksOf, type Path } from '../play/step.ts';
import { unplugged } from '../play/unplugged.ts';
import { findWriter } from '../problems/find-writer.ts';
import { problemOf, type Problem } from '../problems/problem.ts';
import { Watcher } from '../problems/watcher.ts';
import type { Targets } from './describe-pointer.ts';
import { PointerTargets } from './pointer-targets.ts';

export interface RecordOptions extends PlaythroughOptions {
  /** The last tick is not run, since it never ends. */
  readonly hangs?: boolean;
}

export interface RecordedPath {
  readonly recording: Uint8Array;
  readonly targets: Targets;
  /** What the recording ends with. */
  readonly problem?: Problem;
  /** A sentence on who wrote a bad number in the last tick, if an updater did. */
  readonly writer?: string;
}

/** Stops at the first problem. */
async function playTo(
  run: OpenSimulation,
  path: Path,
  ticks: number,
  pointed: PointerTargets,
): Promise<Problem | undefined> {
  const watcher = new Watcher(run.conductor);
  watcher.reset();
  let tick = 0;
  try {
    for (const [at, step] of path.entries()) {
      pointed.note(step);
      beginStep(run, path[at - 1], step);
      for (const end = Math.min(ticks, tick + step.ticks); tick < end; tick++) {
        await run.sim.step(1);
        const problem = watcher.afterTick();
        if (problem) return problem;
      }
    }
  } catch (error) {
    if ((await run.sim.status()).state !== 'faulted') throw error;
    return problemOf(error, tick);
  }
  return undefined;
}

/** Plays a path in a new run of the game, as an ordinary recording. */
export async function recordPath(
  game: Game,
  path: Path,
  { seed, assetBase, hangs }: RecordOptions,
): Promise<RecordedPath> {
  const options = { transport: 'inline', threads: 1, seed, assetBase, keptTicks: ticksOf(path) + 1 } as const;
  const run = await openSimulation(game, options, { alter: unplugged });
  try {
    const pointed = new PointerTargets(run.conductor.parts);
    const problem = await playTo(run, path, ticksOf(path) - (hangs ? 1 : 0), pointed);
    const targets = pointed.names;
    const recording = await run.sim.recording();
    if (problem?.kind !== 'nan' && problem?.kind !== 'fault') return { recording, targets, problem };
    // A game that is not deterministic can fail on the way back.
    const writer = await run.sim.seek(problem.tick).then(
      () => findWriter(run),
      () => undefined,
    );
    return { recording, targets, problem, writer };
  } finally {
    await run.sim.stop();
  }
}
