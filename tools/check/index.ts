import {
  isFile,
  openSimulation,
  type GameSource,
  type OpenSimulation,
  type SimulateOptions,
} from '../../actors/hosts/node/simulate.ts';
import { READ_ONLY_WRITE } from '../../actors/updater/read-guard.ts';
import { STAGES } from '../../machines/stages.ts';
import type { Game } from '../../src/core/game/game.ts';
import { describeDivergence } from '../../src/core/record/difference.ts';
import { Loading } from '../../src/core/scenes/loading.ts';
import { checkOptions, checkWhole } from '../../src/errors/checks.ts';
import type { Divergence } from '../../src/errors/divergence.ts';
import { GameError, type Fault } from '../../src/errors/errors.ts';
import { Audit, type Finding } from './audit.ts';
import { compare, outcomeOf } from './compare.ts';
import { randomPlayer } from './random-player.ts';

export interface CheckOptions {
  /** 300 by default. */
  readonly ticks?: number;
  /** Seeds the game and the random input. 1 by default. */
  readonly seed?: number;
  /** As in `simulate`. */
  readonly assetBase?: string | URL;
  onProgress?(done: number, total: number): void;
}

export interface CheckReport {
  readonly ticks: number;
  /** The runs that were compared. */
  readonly runs: readonly string[];
  /** Empty if the game is deterministic as far as the check can tell. */
  readonly findings: readonly (Finding & { readonly divergence?: Divergence })[];
}

interface Variant {
  readonly name: string;
  readonly options: SimulateOptions;
  /** What a difference in this run, and in none before it in the list, points to. */
  readonly hint: string;
  prepare?(run: OpenSimulation, play: (tick: number) => void, ticks: number): Promise<void>;
}

const MODULE_STATE = 'It probably keeps state in a module variable. Keep that in a component or a store.';
const SPLIT = 'A parallel updater must do all its work inside one loop over `entities`, and write only their rows.';
const REFERENCE = 'inline with 3 threads';

const VARIANTS: readonly Variant[] = [
  {
    name: 'a second run',
    options: { transport: 'inline', threads: 3 },
    hint: 'Something other than the seed and the input reaches the game, perhaps as its file loads.',
  },
  {
    name: 'a run that was rewound',
    options: { transport: 'inline', threads: 3 },
    hint: MODULE_STATE,
    async prepare({ sim }, play, ticks) {
      for (let tick = 0; tick < ticks; tick++) {
        play(tick);
        await sim.step();
      }
      // One more, in case a module variable counts in a cycle that fits the number of ticks.
      await sim.step();
      await sim.seek(0);
    },
  },
  { name: 'inline with 1 thread', options: { transport: 'inline', threads: 1 }, hint: SPLIT },
  {
    name: 'shared with 2 threads and shuffled answers',
    options: { transport: 'shared', threads: 2 },
    hint: `Updaters in different workers share no variables. ${MODULE_STATE}`,
    prepare: ({ sim }) => sim.inject({ kind: 'reorder', times: Infinity }),
  },
  {
    name: 'copied with 7 threads on 3 workers',
    options: { transport: 'copied', threads: 7, maxWorkers: 3 },
    hint: `It may write what it has declared read-only. ${SPLIT}`,
  },
];

/** The check is the only player. */
function unplugged(game: Game): Game {
  return {
    ...game,
    actors: game.actors.map((actor) =>
      actor.role === 'input' ? { ...actor, thread: 'main', start: () => undefined } : actor,
    ),
  };
}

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

/** Runs that all stand at a loading screen would agree, and prove nothing. */
async function refuseFailedLoad({ sim }: OpenSimulation): Promise<void> {
  const { state, error } = await sim.read(Loading);
  if (state === 'failed' && error) throw new GameError(error.message);
}

async function firstDivergence(
  runs: readonly OpenSimulation[],
  variants: readonly Variant[],
  options: Required<Omit<CheckOptions, 'assetBase'>>,
): Promise<CheckReport['findings']> {
  const { ticks, seed, onProgress } = options;
  const players = runs.map(({ game, sim }) => randomPlayer(game, seed, sim));
  for (const [index, { prepare }] of variants.entries()) await prepare?.(runs[index + 1], players[index + 1], ticks);
  const judge = async (tick: number, stage?: string): Promise<CheckReport['findings']> => {
    const [reference, ...others] = await Promise.all(runs.map(outcomeOf));
    for (const [index, other] of others.entries()) {
      const divergence = await compare(reference, other, tick, stage);
      if (!divergence) continue;
      const { name, hint } = variants[index];
      const message = `${describeDivergence(divergence, ['the first run', name])}\n${hint}`;
      return [{ updater: divergence.updaters?.[0], message, divergence }];
    }
    return [];
  };
  let findings = await judge(-1);
  for (let tick = 0; tick < ticks && findings.length === 0; tick++) {
    for (const play of players) play(tick);
    for (let step = 0; step < STAGES.length && findings.length === 0; step++) {
      await Promise.all(runs.map(({ sim }) => sim.stepStage()));
      findings = await judge(tick, STAGES[step]);
    }
    onProgress(tick + 1, ticks);
  }
  return findings;
}

/** Drives a game with seeded random input in several ways at once, stage by stage, and reports what makes them differ. */
export async function checkDeterminism(game: GameSource, options: CheckOptions = {}): Promise<CheckReport> {
  checkOptions('The check', options, ['ticks', 'seed', 'assetBase', 'onProgress']);
  const { ticks = 300, seed = 1, onProgress = (): void => undefined } = options;
  checkWhole('`ticks`', ticks, 1, Number.MAX_SAFE_INTEGER);
  const variants = VARIANTS.filter(({ options: { transport } }) => isFile(game) || transport === 'inline');
  const common = { seed, keptTicks: ticks + 1, assetBase: options.assetBase };
  const audit = new Audit();
  const starting = await Promise.allSettled([
    openSimulation(
      game,
      { ...common, transport: 'inline', threads: 3 },
      { alter: (loaded) => audit.alter(unplugged(loaded)), development: true },
    ),
    ...variants.map((variant) => openSimulation(game, { ...common, ...variant.options }, { alter: unplugged })),
  ]);
  const runs = starting.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  try {
    for (const result of starting) if (result.status === 'rejected') throw result.reason;
    const divergences = await firstDivergence(runs, variants, { ticks, seed, onProgress }).catch((error: Fault) =>
      // A breach of the rules may well be the cause of a fault.
      audit.findings.length > 0 ? [{ updater: undefined, message: error.message }] : readOnlyWrite(error),
    );
    if (divergences.length === 0) await refuseFailedLoad(runs[0]);
    const breaches = audit.findings.map(({ updater, message, stack }) => ({
      updater,
      message: message + placeIn(runs[0].restoreStack(stack)),
    }));
    // A breach of the rules says more than the difference that it causes.
    const unexplained = divergences.filter(({ updater }) => !breaches.some((breach) => breach.updater === updater));
    return { ticks, runs: [REFERENCE, ...variants.map(({ name }) => name)], findings: [...breaches, ...unexplained] };
  } finally {
    audit.close();
    await Promise.all(runs.map(({ sim }) => sim.stop()));
  }
}
