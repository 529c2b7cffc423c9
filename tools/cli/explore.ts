import { existsSync } from 'node:fs';
import { GameError } from '../../src/errors/errors.ts';
import { checkLimits, exploreGame, type ExploreOptions } from '../explore/index.ts';
import { UNKNOWN_GOAL } from '../explore/problems/check-hints.ts';
import { counted, describeExploration } from '../explore/report/describe-exploration.ts';
import { assetFolderOf } from './asset-folder.ts';
import { ASSET_FLAG, UsageError, wholeFlag, type Command, type Flags } from './command.ts';
import { replayCommand } from './shell.ts';

const DEFAULT_SECONDS = 30;

function secondsOf({ seconds, ticks }: Flags): number | undefined {
  if (seconds === undefined) return ticks === undefined ? DEFAULT_SECONDS : undefined;
  if (Number(seconds) > 0) return Number(seconds);
  throw new GameError(`--seconds is "${seconds}".\nPass a number above 0.`);
}

function optionsOf(flags: Flags): ExploreOptions {
  const { record, until } = flags as Readonly<Record<string, string | undefined>>;
  try {
    const [ticks, maxFindings, seed, threads] = ['ticks', 'max-findings', 'seed', 'threads'].map((name) =>
      wholeFlag(flags, name),
    );
    const options = { seconds: secondsOf(flags), ticks, maxFindings, seed, threads, record, until };
    checkLimits(options);
    return options;
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

export const explore: Command = {
  summary: 'Plays a game by itself, and looks for faults, NaN, lost bodies and broken invariants.',
  operands: ['game.ts'],
  flags: {
    seconds: ['n', `how long to search; ${DEFAULT_SECONDS} by default`],
    ticks: ['n', 'how many ticks to play; with this alone, one seed gives one result'],
    record: ['file', 'writes the recording of a finding there, or else that of the way to --until'],
    until: ['name', 'ends at this scene or `reachable`, and fails if it never gets there'],
    'max-findings': ['n', 'how many different problems to find before it stops; 1 by default'],
    seed: ['n', 'seeds the game and the search; 1 by default'],
    threads: ['n', 'how many threads play; one for each core by default'],
    ...ASSET_FLAG,
  },
  async run([game], flags, progress) {
    const options = optionsOf(flags);
    const assets = await assetFolderOf(game, flags.assets);
    const interrupted = new AbortController();
    const interrupt = (): void => interrupted.abort();
    // A second Ctrl-C finds no listener, and ends the process.
    process.once('SIGINT', interrupt);
    try {
      const exploration = await exploreGame(game, {
        ...options,
        assetBase: assets,
        signal: interrupted.signal,
        onProgress(done) {
          const played = `${counted(done.ticks, 'tick')}, ${counted(done.situations, 'situation')}`;
          progress(done.ticks, options.ticks ?? Infinity, `${Math.round(done.seconds)} s: ${played}`);
        },
      });
      const text = describeExploration(exploration, (file) => replayCommand(game, file, assets));
      return { ok: exploration.ok, text, data: exploration };
    } catch (error) {
      const { name, message } = error as Error;
      throw name === UNKNOWN_GOAL || !existsSync(game) ? new UsageError(message) : error;
    } finally {
      process.off('SIGINT', interrupt);
    }
  },
};
