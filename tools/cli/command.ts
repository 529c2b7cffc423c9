import type { ParseArgsConfig } from 'node:util';
import type { Simulation, SimulateOptions } from '../../actors/hosts/node/simulate.ts';
import { GameError } from '../../src/errors/errors.ts';
import { assetFolderOf } from './asset-folder.ts';

export type Flags = Readonly<Record<string, string | boolean | undefined>>;

/** A call that the command cannot make sense of. It exits with 2. */
export class UsageError extends GameError {}

export interface Result {
  readonly ok: boolean;
  readonly text: string;
  /** What `--json` prints, beside `ok`. */
  readonly data: object;
}

export interface Command {
  readonly summary: string;
  /** The names of the arguments that it needs. */
  readonly operands: readonly string[];
  /** Each flag takes a value: its placeholder, and what it means. */
  readonly flags: Readonly<Record<string, readonly [placeholder: string, meaning: string]>>;
  /** `say` prints a line while the command is still running. `ask` is there if a person can answer. */
  run(
    operands: readonly string[],
    flags: Flags,
    progress: Progress,
    say: (text: string) => void,
    ask?: Ask,
  ): Promise<Result>;
}

/** Gives the line that was typed, or nothing after Ctrl+C or Ctrl+D. */
export type Ask = (question: string) => Promise<string | undefined>;

/** Prints now and then how many ticks are done, or `line` in place of that. */
export type Progress = (done: number, total: number, line?: string) => void;

export function parserOptions({ flags }: Command): ParseArgsConfig['options'] {
  const own = Object.keys(flags).map((name) => [name, { type: 'string' }] as const);
  return { ...Object.fromEntries(own), json: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } };
}

export function wholeFlag(flags: Flags, name: string): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  if (/^-?\d+$/.test(String(text))) return Number(text);
  throw new GameError(`--${name} is "${text}".\nPass a whole number.`);
}

export const ASSET_FLAG = {
  assets: [
    'folder',
    "what the assets' relative URLs resolve against; the game's folder, or public if they are only there",
  ],
} as const;

export const WORKER_FLAGS = {
  ...ASSET_FLAG,
  transport: ['name', 'shared (the default), copied or inline'],
  threads: ['n', 'how many ranges parallel work is split into'],
} as const;

export async function workerOptions(game: string, flags: Flags): Promise<SimulateOptions> {
  return {
    transport: flags.transport as SimulateOptions['transport'],
    threads: wholeFlag(flags, 'threads'),
    assetBase: await assetFolderOf(game, flags.assets),
  };
}

const TICKS_A_REPORT = 60;

export async function stepWithProgress(sim: Simulation, ticks: number, progress: Progress): Promise<void> {
  await sim.step(Math.min(ticks, 0));
  for (let done = 0; done < ticks; done += TICKS_A_REPORT) {
    await sim.step(Math.min(TICKS_A_REPORT, ticks - done));
    progress(Math.min(done + TICKS_A_REPORT, ticks), ticks);
  }
}
