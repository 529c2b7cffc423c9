import type { UpdaterDigest } from '../../actors/conductor/tick/updaters/write-audit.ts';
import type { OpenSimulation } from '../../actors/hosts/node/simulate.ts';
import { firstDifference } from '../../src/core/record/difference.ts';
import type { Divergence } from '../../src/errors/divergence.ts';

/** What one tick or stage of a run came to. */
export interface Outcome {
  readonly run: OpenSimulation;
  readonly hash: string;
  readonly updaterDigests: readonly UpdaterDigest[];
}

export async function outcomeOf(run: OpenSimulation, byUpdater: boolean): Promise<Outcome> {
  return { run, hash: await run.call('hash'), updaterDigests: byUpdater ? await run.call('updaterDigests') : [] };
}

/** How two runs differ after the same tick or stage, if they do. Call it before either goes on. */
export async function compare(
  first: Outcome,
  second: Outcome,
  tick: number,
  stage?: string,
): Promise<Divergence | undefined> {
  const differing = (part: 'wrote' | 'queued'): UpdaterDigest | undefined =>
    first.updaterDigests.find((digest, index) => digest[part] !== second.updaterDigests[index]?.[part]);
  // What is queued is applied after all that is written, so a difference in the writing came first.
  const writer = differing('wrote');
  const culprit = writer ?? differing('queued');
  if (!culprit && first.hash === second.hash) return undefined;
  const [a, b] = await Promise.all([first, second].map(({ run }) => run.call('checkpoint')));
  return { tick, stage, updaters: culprit ? [culprit.updater] : [], ...firstDifference(a, b, writer?.pieces) };
}
