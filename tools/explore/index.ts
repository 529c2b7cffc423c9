import { dirname } from 'node:path';
import { fileOf, isFile, type GameSource } from '../../actors/hosts/node/simulate.ts';
import type { Game } from '../../src/core/game/game.ts';
import { checkWhole, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { ticksOf, type Path } from './play/step.ts';
import { describeInput } from './report/describe-input.ts';
import type { Exploration, Finding, Route } from './report/exploration.ts';
import { recordPath } from './report/record-path.ts';
import { checkRecordingPath } from './report/recording-files.ts';
import { saveRecording } from './report/save-recording.ts';
import { search, type FoundProblem, type SearchOptions } from './search/index.ts';
import { findUnreached } from './report/unreached.ts';

export interface ExploreOptions {
  /** How many ticks to play in all. With this budget alone, one seed gives one result. */
  readonly ticks?: number;
  /** How long to search for. */
  readonly seconds?: number;
  /** Seeds the game and the search. 1 by default. */
  readonly seed?: number;
  /** How many threads play. By default, one for each core. */
  readonly threads?: number;
  /** A scene, or a name in `explore.reachable`. The search ends there, and fails if it never gets there. */
  readonly until?: string;
  /** How many different problems to find before it stops. 1 by default. */
  readonly maxFindings?: number;
  /** The file for the recording of a finding, or else of the way to `until`. By default a finding gets a temporary one. */
  readonly record?: string;
  /** The folder or URL that assets' relative URLs resolve against. By default, the folder of the game's file. */
  readonly assetBase?: string | URL;
}

type Options = ExploreOptions & Pick<SearchOptions, 'signal' | 'onProgress' | 'hangMs'>;

export function checkLimits({ ticks, seconds, seed, threads, maxFindings, record }: Options): void {
  if (ticks !== undefined) checkWhole('`ticks`', ticks, 1, Number.MAX_SAFE_INTEGER);
  if (seconds !== undefined && !(Number.isFinite(seconds) && seconds > 0))
    throw new GameError(`\`seconds\` must be a number above 0, but it is ${shown(seconds)}.`);
  if (seed !== undefined) checkWhole('`seed`', seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  if (threads !== undefined) checkWhole('`threads`', threads, 1, 256);
  if (maxFindings !== undefined) checkWhole('`maxFindings`', maxFindings, 1, 100);
  if (record !== undefined) checkRecordingPath(record);
}

const routeOf = (path: Path): Route => ({ ticks: ticksOf(path), input: describeInput(path) });

async function findingOf(game: Game, found: FoundProblem, index: number, options: Options): Promise<Finding> {
  const { problem, path, foundTicks, seconds, repeats } = found;
  const { kind, message, stack, key } = problem;
  const finding = { kind, message, stack, ...routeOf(path), foundTicks, seconds, repeats };
  // What has ended a thread would end this one.
  const hangs = kind === 'hang' || key === 'thread';
  if (hangs && path.length === 0) return finding;
  const recorded = await recordPath(game, path, { ...options, hangs });
  // The search saw it on the long path, at another tick.
  const seen = recorded.problem?.kind === kind ? recorded.problem : problem;
  return {
    ...finding,
    input: describeInput(path, recorded.targets),
    message: recorded.writer ? `${seen.message}\n${recorded.writer}` : seen.message,
    stack: stack?.replace(message, () => seen.message),
    repeats: hangs || (repeats && seen !== problem),
    recording: saveRecording(recorded.recording, options.record, index),
  };
}

/** Plays a game by itself, and records what goes wrong. It needs a budget: `ticks`, `seconds` or a `signal`. */
export async function exploreGame(source: GameSource, given: Options): Promise<Exploration> {
  checkLimits(given);
  const assetBase = given.assetBase ?? (isFile(source) ? dirname(fileOf(source)) : undefined);
  const options = { ...given, assetBase, seed: given.seed ?? 1 };
  const { until, record, seed } = options;
  const result = await search(source, { ...options, problems: options.maxFindings });
  // The game as it was searched: its file may have been edited since.
  const { game } = result;
  const findings: Finding[] = [];
  for (const found of result.problems) findings.push(await findingOf(game, found, findings.length, options));

  const way = (result.reached.get(`reachable:${until}`) ?? result.reached.get(`scene:${until}`))?.path;
  let route = until !== undefined && way ? routeOf(way) : undefined;
  if (route && way && record !== undefined && findings.length === 0)
    route = { ...route, recording: saveRecording((await recordPath(game, way, options)).recording, record, 0) };

  const unreached = findUnreached(result);
  const arrived = until === undefined ? unreached.goals.length === 0 : route !== undefined;
  const { ticks, seconds, situations } = result;
  return {
    ok: findings.length === 0 && arrived,
    ...{ seed, ticks, seconds, situations, findings, unreached },
    hasProgress: game.explore?.progress !== undefined,
    until: until === undefined ? undefined : { name: until, route },
  };
}
