import { isFile, type GameSource } from '../../actors/hosts/node/simulate.ts';
import { READ_ONLY_WRITE } from '../../actors/updater/read-guard.ts';
import { describeDivergence } from '../../src/core/record/difference.ts';
import { checkOptions, checkWhole } from '../../src/errors/checks.ts';
import type { Divergence } from '../../src/errors/divergence.ts';
import type { Fault } from '../../src/errors/errors.ts';
import { FAILED_LOAD } from '../explore/problems/problem.ts';
import type { FoundProblem, SearchResult } from '../explore/search/index.ts';
import { findUnreached, type Unreached } from '../explore/report/unreached.ts';
import { Audit, type Finding } from './audit.ts';
import { findWays, labelCollector } from './coverage.ts';
import { Lockstep, type LockstepOptions, type Mismatch } from './lockstep.ts';
import { ticksIn, treeOf, type Branch } from './path-tree.ts';
import { randomKeys } from './random-keys.ts';
import { MODULE_STATE, REFERENCE, VARIANTS } from './variants.ts';

export interface CheckOptions {
  /** How many ticks of random keys are compared, beside the ways that the search finds. 300 by default. */
  readonly ticks?: number;
  /** How many ticks the search plays. 20 times `ticks` by default, and with 0 there is no search. */
  readonly searchTicks?: number;
  /** Seeds the game and the input. 1 by default. */
  readonly seed?: number;
  /** As in `simulate`. */
  readonly assetBase?: string | URL;
  onProgress?(done: number, total: number): void;
}

export interface CheckReport {
  readonly ticks: number;
  /** Those, and the ticks on the ways that the search found. */
  readonly comparedTicks: number;
  /** The runs that were compared. */
  readonly runs: readonly string[];
  /** Empty if the game is deterministic as far as the check can tell. */
  readonly findings: readonly (Finding & { readonly divergence?: Divergence })[];
  /** The code there has not been checked. */
  readonly unreached: Unreached;
}

const SEARCH_TICKS_A_TICK = 20;
/** A way ends as something new begins, so the runs play on for this long. */
const ENDING_TICKS = 20;

function placeIn(stack: string): string {
  const own = stack
    .split('\n')
    .find((line) => /^\s+at /.test(line) && !/check[\\/](audit|watch-\w+)\.[jt]s/.test(line));
  return own ? `\n${own.trim()}` : '';
}

/** The audit sees a write by index. One through a method such as `fill` ends the run, and is found here. */
function readOnlyWrite(error: Fault): CheckReport['findings'] {
  if (!error.message.includes(READ_ONLY_WRITE)) throw error;
  return [{ updater: error.updater, message: error.message }];
}

/** The way to a fault is among those that are compared, and there it ends the check if it happens again. */
function unrepeated({ problem }: FoundProblem): Finding {
  // Neither a hint that fails nor a file that is missing ends a run.
  if (problem.kind === 'invariant' || problem.key === FAILED_LOAD) return { message: problem.message };
  return {
    message: `${problem.message}\nThat happened in the search, but not for the same input in a new run. ${MODULE_STATE}`,
  };
}

function branchesFor({ game, reached, problems }: SearchResult, seed: number, ticks: number): Branch[] {
  const paths = [...reached.values(), ...problems].map(({ path }) => path);
  let endings = 0;
  const found = treeOf(paths, () => randomKeys(game, seed + ++endings, Math.min(ticks, ENDING_TICKS)));
  return [{ steps: randomKeys(game, seed, ticks), next: [] }, ...found];
}

/** Plays it all again in new runs of the two that differed, stage by stage, to find the updater. */
async function explain(
  game: GameSource,
  branches: readonly Branch[],
  first: Mismatch,
  options: Omit<LockstepOptions, 'variants'>,
): Promise<CheckReport['findings']> {
  const pair = await Lockstep.open(game, { ...options, variants: [first.variant], byStage: true });
  const { variant, scene, divergence, error } = (await pair.play(branches).finally(() => pair.stop())) ?? first;
  if (!divergence) throw error;
  const lines = [describeDivergence(divergence, ['the first run', variant.name]), variant.hint];
  if (scene) lines.push(`The game was in scene "${scene}".`);
  return [{ updater: divergence.updaters?.[0], message: lines.join('\n'), divergence }];
}

/** Explores a game, plays the ways that it found in several runs at once, and reports what makes those differ. */
export async function checkDeterminism(game: GameSource, options: CheckOptions = {}): Promise<CheckReport> {
  checkOptions('The check', options, ['ticks', 'searchTicks', 'seed', 'assetBase', 'onProgress']);
  const { ticks = 300, searchTicks = SEARCH_TICKS_A_TICK * ticks, seed = 1, assetBase, onProgress } = options;
  checkWhole('`ticks`', ticks, 1, Number.MAX_SAFE_INTEGER);
  checkWhole('`searchTicks`', searchTicks, 0, Number.MAX_SAFE_INTEGER);
  const variants = VARIANTS.filter(({ options: { transport } }) => isFile(game) || transport === 'inline');
  const common = { seed, assetBase, keptTicks: ticks + ENDING_TICKS };
  const audit = new Audit();
  let lockstep: Lockstep | undefined;
  try {
    lockstep = await Lockstep.open(game, { ...common, variants, tools: { alter: audit.watchAll, development: true } });
    const { reference } = lockstep;
    const ways = await findWays(game, audit, { seed, assetBase, ticks: searchTicks });
    const branches = branchesFor(ways, seed, ticks);
    const reached = new Set(ways.reached.keys());
    const collectLabels = labelCollector(reference, reached);
    collectLabels();
    const total = ticksIn(branches);
    let comparedTicks = 0;
    const divergences = await lockstep
      .play(branches, () => {
        collectLabels();
        comparedTicks++;
        onProgress?.(Math.min(comparedTicks, total), total);
      })
      .then((mismatch) => (mismatch ? explain(game, branches, mismatch, common) : ways.problems.map(unrepeated)))
      .catch((error: Fault) =>
        // A breach of the rules may well be the cause of a fault.
        audit.findings.length > 0 ? [{ updater: undefined, message: error.message }] : readOnlyWrite(error),
      );
    const breaches = audit.findings.map(({ updater, message, stack }) => ({
      updater,
      message: message + placeIn(reference.run.restoreStack(stack)),
    }));
    // A breach of the rules says more than the difference that it causes.
    const unexplained = divergences.filter(({ updater }) => !breaches.some((breach) => breach.updater === updater));
    return {
      ticks,
      comparedTicks,
      runs: [REFERENCE, ...variants].map(({ name }) => name),
      findings: [...breaches, ...unexplained],
      unreached: findUnreached({ ...ways, reached }),
    };
  } finally {
    audit.close();
    await lockstep?.stop();
  }
}
