import { parseArgs } from 'node:util';
import { packError } from '../../actors/protocol/errors.ts';
import { suggest } from '../../src/errors/checks.ts';
import { Fault } from '../../src/errors/errors.ts';
import { assets } from './assets.ts';
import { check } from './check.ts';
import {
  UsageError,
  parserOptions,
  type Ask,
  type Command,
  type Flags,
  type Progress,
  type Result,
} from './command.ts';
import { diagram } from './diagram.ts';
import { explore } from './explore.ts';
import { newGame } from './new.ts';
import { replay } from './replay.ts';
import { run } from './run.ts';
import { serve } from './serve.ts';

const COMMANDS: Readonly<Record<string, Command>> = {
  new: newGame,
  run,
  replay,
  serve,
  explore,
  check,
  assets,
  diagram,
};
const PROGRESS_EVERY_MS = 2000;

export interface Terminal {
  out(text: string): void;
  error(text: string): void;
  readonly ask?: Ask;
}

function usageOf(name: string): string {
  return ['stagecue', name, ...COMMANDS[name].operands.map((operand) => `<${operand}>`)].join(' ');
}

function helpFor(name: string): string {
  const flags = Object.entries(COMMANDS[name].flags).map(
    ([flag, [value, meaning]]) => `${`  --${flag} <${value}>`.padEnd(22)}${meaning}`,
  );
  return [usageOf(name), `  ${COMMANDS[name].summary}`, ...flags].join('\n');
}

function help(names: readonly string[]): string {
  const common =
    'Every command takes --json and --help. It exits with 1 if it fails, and with 2 if it is called wrongly.';
  return [...names.map(helpFor), common].join('\n\n');
}

function reporter(terminal: Terminal): Progress {
  let last = performance.now();
  return (done, total, line) => {
    if (performance.now() - last < PROGRESS_EVERY_MS) return;
    last = performance.now();
    terminal.error(line ?? `${done} of ${total} ticks (${Math.floor((100 * done) / total)}%)`);
  };
}

async function dispatch([name, ...args]: readonly string[], terminal: Terminal): Promise<Result> {
  const helped = (names: string[]): Result => ({ ok: true, text: help(names), data: { help: help(names) } });
  if (name === undefined || ['help', '--help', '-h'].includes(name)) return helped(Object.keys(COMMANDS));
  if (!Object.hasOwn(COMMANDS, name))
    throw new UsageError(`There is no command "${name}".\n${suggest(name, Object.keys(COMMANDS))}`);
  const command = COMMANDS[name];
  let parsed;
  try {
    parsed = parseArgs({ args, options: parserOptions(command), allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split('. ')[0]}.\n\n${helpFor(name)}`);
  }
  const flags = parsed.values as Flags;
  if (flags.help) return helped([name]);
  if (parsed.positionals.length !== command.operands.length) throw new UsageError(`Call it as: ${usageOf(name)}`);
  const say = (text: string): void => terminal[flags.json ? 'error' : 'out'](text);
  return command.run(parsed.positionals, flags, reporter(terminal), say, flags.json ? undefined : terminal.ask);
}

/** Runs the `stagecue` command, and gives its exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  let result: Result;
  let code = 1;
  try {
    result = await dispatch(args, terminal);
  } catch (thrown) {
    const { name, message, stack, place } = packError(thrown);
    const traced = thrown instanceof Fault ? thrown.cause !== undefined : name !== 'GameError';
    result = {
      ok: false,
      text: traced ? (stack ?? message) : message,
      data: { error: { name, message, ...place, stack } },
    };
    if (thrown instanceof UsageError) code = 2;
  }
  if (args.includes('--json')) terminal.out(JSON.stringify({ ok: result.ok, ...result.data }, undefined, 2));
  else terminal[result.ok ? 'out' : 'error'](result.text);
  return result.ok ? 0 : code;
}
