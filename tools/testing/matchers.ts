import { expect } from 'vitest';
import { fileOf, isFile, simulate, type GameSource, type SimulateOptions } from '../../actors/hosts/node/simulate.ts';
import { checkOptions } from '../../src/errors/checks.ts';
import { Fault, GameError } from '../../src/errors/errors.ts';
import { checkDeterminism, type CheckOptions } from '../check/index.ts';
import { readRecordingFile } from '../cli/replay.ts';
import { replayCommand } from '../cli/shell.ts';
import { exploreGame, type ExploreOptions } from '../explore/index.ts';
import { describeExploration } from '../explore/report/describe-exploration.ts';
import { FrameTrace } from './trace.ts';

declare module 'vitest' {
  // Vitest's type parameters differ between its versions. All have defaults, so a declaration with none fits each.
  interface Matchers {
    /** A trace has these stages and updaters in this order, each finished before the next began. */
    toRunInOrder(...names: string[]): void;
    /** A game passes `stagecue check`. */
    toBeDeterministic(options?: Pick<CheckOptions, 'ticks' | 'searchTicks' | 'seed' | 'assetBase'>): Promise<void>;
    /** A game passes `stagecue explore`. With no budget given it plays 10,000 ticks, so the result is always the same. */
    toSurviveExploration(options?: ExploreOptions): Promise<void>;
    /** A game replays a recording, given as bytes or as a file, to every hash in it. */
    toReplay(recording: Uint8Array | URL | string, options?: SimulateOptions): Promise<void>;
  }
}

interface Verdict {
  readonly pass: boolean;
  message(): string;
}

function verdict(problem: string | undefined, ifNegated: string): Verdict {
  return { pass: problem === undefined, message: () => problem ?? ifNegated };
}

async function replayProblem(
  game: GameSource,
  replay: Uint8Array,
  options: SimulateOptions,
): Promise<string | undefined> {
  let sim;
  try {
    sim = await simulate(game, { ...options, replay });
    const { tick, kept } = await sim.status();
    await sim.step(kept.last - tick);
    return undefined;
  } catch (error) {
    if (error instanceof Fault) return error.message;
    throw error;
  } finally {
    await sim?.stop();
  }
}

const EXPLORED_TICKS = 10_000;
const EXPLORE_OPTIONS = ['ticks', 'seconds', 'seed', 'threads', 'until', 'maxFindings', 'record', 'assetBase'];

async function explorationVerdict(game: GameSource, options: ExploreOptions = {}): Promise<Verdict> {
  checkOptions('toSurviveExploration()', options, EXPLORE_OPTIONS);
  const { seconds, ticks = seconds === undefined ? EXPLORED_TICKS : undefined, assetBase } = options;
  const exploration = await exploreGame(game, { ...options, ticks });
  const report = describeExploration(exploration, (recording) =>
    isFile(game) ? replayCommand(fileOf(game), recording, assetBase?.toString()) : undefined,
  );
  return verdict(exploration.ok ? undefined : report, `Expected the explorer to find something wrong.\n\n${report}`);
}

export function addMatchers(): void {
  expect.addSnapshotSerializer({ test: (value) => value instanceof FrameTrace, serialize: String });
  expect.extend({
    toRunInOrder(trace: unknown, ...names: string[]): Verdict {
      if (!(trace instanceof FrameTrace))
        throw new GameError('toRunInOrder() is for a trace.\nWrite expect(await game.trace()).');
      const problem = trace.disorder(names);
      return verdict(
        problem && `${problem}\n\n${trace}`,
        `Expected ${names.join(', ')} not to run in that order.\n\n${trace}`,
      );
    },
    async toBeDeterministic(game: GameSource, options?: CheckOptions): Promise<Verdict> {
      const { findings } = await checkDeterminism(game, options);
      return verdict(
        findings.map(({ message }) => message).join('\n\n') || undefined,
        'Expected some runs of the game to differ.',
      );
    },
    toSurviveExploration: explorationVerdict,
    async toReplay(
      game: GameSource,
      recording: Uint8Array | URL | string,
      options: SimulateOptions = {},
    ): Promise<Verdict> {
      const bytes = ArrayBuffer.isView(recording) ? recording : readRecordingFile(recording);
      return verdict(await replayProblem(game, bytes, options), 'Expected the replay to part from the recording.');
    },
  });
}
