import type { Testimony } from '../../actors/conductor/witness.ts';
import type { OpenSimulation } from '../../actors/node/simulate.ts';
import { firstDifference, type Divergence } from '../../src/record/difference.ts';

/** What one stage of a run came to. */
export interface Outcome {
  readonly run: OpenSimulation;
  readonly hash: string;
  readonly testimonies: readonly Testimony[];
}

export async function outcomeOf(run: OpenSimulation): Promise<Outcome> {
  return { run, hash: await run.call('hash'), testimonies: await run.call('testimonies') };
}

/** How two runs differ after the same stage, if they do. Call it before either goes on. */
export async function compare(
  first: Outcome,
  second: Outcome,
  tick: number,
  stage?: string,
): Promise<Divergence | undefined> {
  const differing = (part: 'wrote' | 'queued'): Testimony | undefined =>
    first.testimonies.find((testimony, index) => testimony[part] !== second.testimonies[index]?.[part]);
  // What is queued is applied after all that is written, so a difference in the writing came first.
  const writer = differing('wrote');
  const culprit = writer ?? differing('queued');
  if (!culprit && first.hash === second.hash) return undefined;
  const [a, b] = await Promise.all([first, second].map(({ run }) => run.call('checkpoint')));
  return { tick, stage, updaters: culprit ? [culprit.updater] : [], ...firstDifference(a, b, writer?.pieces) };
}
