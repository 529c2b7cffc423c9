import type { ProblemKind } from '../problems/problem.ts';
import { describeUnreached } from './unreached.ts';
import type { Exploration, Finding, Route } from './exploration.ts';

/** Gives the command that replays a recording, if the game has a file. */
type ReplayCommand = (recording: string) => string | undefined;

const TITLES: Readonly<Record<ProblemKind, string>> = {
  fault: 'a fault',
  hang: 'a hang',
  nan: 'a number that is not finite',
  outside: 'a body that has left the level',
  inWall: 'a body in a wall',
  invariant: 'a broken invariant',
};
const STEPS_AT_EACH_END = 10;
const MOST_FRAMES = 6;
const ENGINES_CALL = /[\\/](actors[\\/](updater|conductor)|explore[\\/]search[\\/]threads)[\\/]/;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

const indented = (lines: readonly string[]): string[] =>
  lines.flatMap((text) => text.split('\n')).map((line) => `  ${line}`);

/** Those below the game's own only show how the engine calls it. */
function framesOf(stack: string): string[] {
  const frames = stack.split('\n').filter((line) => /^\s+at /.test(line));
  const caller = frames.findIndex((line) => ENGINES_CALL.test(line));
  return frames.slice(0, caller > 0 ? Math.min(caller, MOST_FRAMES) : MOST_FRAMES);
}

function describeSteps(input: readonly string[]): string[] {
  const hidden = input.length - 2 * STEPS_AT_EACH_END;
  return indented(hidden > 1 ? input.toSpliced(STEPS_AT_EACH_END, hidden, `… ${hidden} more …`) : input);
}

function describeRecording({ recording }: Route, replay: ReplayCommand, note = ''): string[] {
  if (!recording) return [];
  const command = replay(recording.file);
  return [
    ...(recording.refusal ? [recording.refusal] : []),
    `Recording${note}: ${recording.file}`,
    ...(command ? [`To see it again: ${command}`] : []),
  ];
}

function describeFinding(finding: Finding, replay: ReplayCommand): string[] {
  const { kind, message, stack = '', ticks, foundTicks, seconds, repeats, input } = finding;

  const shrunk = foundTicks > ticks ? `, shrunk from ${foundTicks.toLocaleString('en-US')}` : '';
  const allow = ['nan', 'outside', 'inWall'].includes(kind)
    ? [
        `If that is meant, list its ${kind === 'nan' ? 'component or store' : 'component'} in \`explore.allow.${kind}\`.`,
      ]
    : [];
  const doubt = repeats
    ? []
    : ['The same input did not bring it about again, so the game is not deterministic. Run `stagecue check`.'];
  return [
    `Found ${TITLES[kind]} after ${seconds.toFixed(1)} s:`,
    ...indented([message, ...framesOf(stack), ...allow, ...doubt]),
    ...(ticks > 0 ? [`Input, by tick (${counted(ticks, 'tick')}${shrunk}):`, ...describeSteps(input)] : []),
    ...describeRecording(finding, replay, kind === 'hang' ? ', which stops just before the hang' : ''),
  ];
}

function describeGoals({ until, findings, unreached, hasProgress }: Exploration, replay: ReplayCommand): string[] {
  if (until?.route)
    return [
      `Reached "${until.name}" in ${counted(until.route.ticks, 'tick')}.`,
      ...describeRecording(until.route, replay),
    ];
  const missed = until ? [until.name] : unreached.goals;
  if (missed.length === 0 || findings.length > 0) return [];
  return [
    ...missed.map((name) => `No input that was tried reached "${name}".`),
    hasProgress
      ? 'If some input does, search for longer, or make `explore.progress` rise with each step on the way there.'
      : 'If some input does, search for longer, or say in `explore.progress` what counts as progress.',
  ];
}

export function describeExploration(exploration: Exploration, replay: ReplayCommand): string {
  const { seed, ticks, seconds, situations, findings, unreached } = exploration;
  const summary =
    `Played ${counted(ticks, 'tick')} in ${seconds.toFixed(1)} s with seed ${seed}, ` +
    `through ${counted(situations, 'situation')}, and found ` +
    `${findings.length > 0 ? counted(findings.length, 'problem') : 'no problem'}.`;
  return [
    ...findings.map((finding) => describeFinding(finding, replay)),
    describeGoals(exploration, replay),
    [summary, ...describeUnreached(unreached)],
  ]
    .flatMap((lines) => (lines.length > 0 ? lines.join('\n') : []))
    .join('\n\n');
}
