import type { LabelOptions } from '../../src/core/input/labels.ts';
import { MAX_FILE_BYTES } from '../../src/core/record/max-file-bytes.ts';
import { checkWhole, shown, suggest } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { ViewAreaState } from '../../src/features/screen/area.ts';
import type { OnlineSettings } from './online.ts';

const TRANSPORTS = ['shared', 'copied', 'inline'] as const;
/** How the world reaches the actors: in shared memory, as copies, or with all of them on one thread. */
export type Transport = (typeof TRANSPORTS)[number];

/** How a game is run. None of it changes the result, the seed apart. */
export interface RunOptions {
  /** `'shared'` where there is shared memory, and otherwise `'copied'`. `'inline'` uses no workers. */
  readonly transport?: Transport;
  /** How many ranges a `parallel` updater is split into. By default the number of cores, up to 4. */
  readonly threads?: number;
  /** The most workers that updaters get; past it they share. 16 by default. */
  readonly maxWorkers?: number;
  /** `'own'`, the default, gives each actor a worker. With `'adaptive'` they share one until they prove heavy or fail. */
  readonly placement?: 'own' | 'adaptive';
  /** Any whole number. 0 by default in `simulate`, and a new one each time in `play`. */
  readonly seed?: number;
  /** How long an actor may take over a cue before it counts as hung. 10,000 by default; `Infinity` never gives up. */
  readonly deadlineMs?: number;
  /** How long a worker may take to start, or a download may stall. 30,000 by default. */
  readonly startDeadlineMs?: number;
  /** What becomes of an updater that fails every time it is tried: `'stop'`, the default, faults the engine. */
  readonly onRepeatedFault?: 'stop' | 'switchOff';
  /** How far back the recording reaches, at least. 36,000 ticks by default. */
  readonly keptTicks?: number;
  /** The most that a snapshot or a recording may inflate to. 1 GiB by default, which is also the highest. */
  readonly maxFileBytes?: number;
  /** A recording to start at. Each tick then takes its input from it, until it ends. */
  readonly replay?: Uint8Array;
}

export interface Settings extends Required<Omit<RunOptions, 'replay'>> {
  /** Under `vite dev`, `testGame` and `check`: writes to read-only columns are caught, and likely slips are warned of. */
  readonly development: boolean;
  /** Starts no worker for input, broadphase or updaters until a tick needs it. */
  readonly defersWorkers?: boolean;
  /** How this player's keys are labelled, for a game that shows them. */
  readonly labels?: LabelOptions;
  /** What the view comes to on this screen, kept up to date for a new conductor. Absent if nothing depends on it. */
  screen?: ViewAreaState;
  readonly online?: OnlineSettings;
}

interface Host {
  readonly transport: Transport;
  readonly cores: number;
  readonly seed: number;
  readonly development?: boolean;
}

export const RUN_OPTIONS = [
  'transport',
  'threads',
  'maxWorkers',
  'placement',
  'seed',
  'deadlineMs',
  'startDeadlineMs',
  'onRepeatedFault',
  'keptTicks',
  'maxFileBytes',
  'replay',
];

/** The longest delay that a timer takes. */
export const MAX_DELAY_MS = 0x7fffffff;

function checkDeadline(name: string, value: unknown): number {
  if (typeof value === 'number' && value > 0) return value;
  throw new GameError(`\`${name}\` must be a number of milliseconds above 0, or Infinity, but it is ${shown(value)}.`);
}

export function settle(options: RunOptions, host: Host): Settings {
  const { transport = host.transport, threads = Math.min(host.cores, 4), maxWorkers = 16, seed = host.seed } = options;
  if (!TRANSPORTS.includes(transport)) {
    throw new GameError(`There is no transport ${shown(transport)}.\n${suggest(String(transport), TRANSPORTS)}`);
  }
  const { onRepeatedFault = 'stop', keptTicks = 36_000, placement = 'own' } = options;
  if (placement !== 'own' && placement !== 'adaptive') {
    throw new GameError(`\`placement\` is ${shown(placement)}.\nUse 'own' or 'adaptive'.`);
  }
  if (onRepeatedFault !== 'stop' && onRepeatedFault !== 'switchOff') {
    throw new GameError(`\`onRepeatedFault\` is ${shown(onRepeatedFault)}.\nUse 'stop' or 'switchOff'.`);
  }
  return {
    transport,
    onRepeatedFault,
    // Without workers there is nothing to choose between.
    placement: transport === 'inline' ? 'own' : placement,
    development: host.development ?? false,
    keptTicks: checkWhole('`keptTicks`', keptTicks, 1, Number.MAX_SAFE_INTEGER),
    maxFileBytes: checkWhole('`maxFileBytes`', options.maxFileBytes ?? MAX_FILE_BYTES, 1, MAX_FILE_BYTES),
    threads: checkWhole('`threads`', threads, 1, 256),
    maxWorkers: checkWhole('`maxWorkers`', maxWorkers, 1, 256),
    seed: checkWhole('`seed`', seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
    deadlineMs: checkDeadline('deadlineMs', options.deadlineMs ?? 10_000),
    startDeadlineMs: checkDeadline('startDeadlineMs', options.startDeadlineMs ?? 30_000),
  };
}
