import type { Game } from '../../src/core/game/game.ts';
import { EngineError } from '../../src/errors/errors.ts';
import { Conductor } from '../conductor/index.ts';
import { stoppedError } from '../hosts/controls/controls.ts';
import { emulateScreen } from '../hosts/node/emulated-screen.ts';
import { backendOf } from '../hosts/node/open-storage.ts';
import { createNodeApi } from '../hosts/node/worker.ts';
import { StorageHost } from '../hosts/storage/storage-host.ts';
import type { WorkerApi } from '../hosts/workers/worker-api.ts';
import { WorkerPool } from '../hosts/workers/worker-pool.ts';
import type { Delivery } from '../protocol/assets.ts';
import type { LeaderCalls } from '../protocol/online.ts';
import { settle, type RunOptions, type Settings } from '../protocol/settings.ts';
import { callDirectly } from '../transports/calls.ts';
import type { SavedMatch } from './journal-records.ts';
import type { Leader } from './match-host.ts';
import type { SharedAssets } from './shared-assets.ts';
import { writeRecordingAsync, writeSnapshotAsync } from './write-files.ts';

export interface LeaderOptions extends Pick<RunOptions, 'seed' | 'keptTicks' | 'deadlineMs' | 'onRepeatedFault'> {
  /** Has a tick wait for loads and services, so that when they end does not hang on timing. */
  readonly ticksWait?: boolean;
  readonly development?: boolean;
  /** Stands between the conductor and each load. */
  load?(id: number, load: Promise<Delivery>): Promise<Delivery>;
}

/** What the matches of one game on one thread share. */
export interface ServedGame {
  readonly game: Game;
  readonly assets: SharedAssets;
  /** The same error, in this copy of the engine's classes and with the game's own lines in its stack. */
  readonly restoreError: (thrown: unknown) => Error;
}

export interface OpenLeader extends Leader {
  readonly conductor: Conductor;
}

const ignore = (): void => undefined;

export function serverSettings({ ticksWait, development, ...options }: LeaderOptions): Settings {
  const settings = settle(options, { transport: 'inline', cores: 1, seed: 0, development });
  return { ...settings, online: { role: 'server', ticksWait } };
}

export function inlinePool(game: Game, settings: Settings): WorkerPool<WorkerApi> {
  return new WorkerPool(game, settings, {
    startThread(name) {
      throw new EngineError(`A server has no workers, but "${name}" asked for one.`);
    },
    createWorkerApi: (signal) => createNodeApi(game, signal),
    lose: ignore,
  });
}

/** Starts a server's conductor: inline, with no devices, no output, and storage that is empty and in memory. */
export async function openLeader(
  { game, assets, restoreError }: ServedGame,
  options: LeaderOptions,
  saved?: SavedMatch,
): Promise<OpenLeader> {
  const settings = serverSettings(options);
  settings.screen = emulateScreen(game)({});
  const storage = new StorageHost({ game, backend: backendOf(), deadlineMs: settings.deadlineMs });
  const pool = inlinePool(game, settings);
  const load = async (id: number): Promise<Delivery> => {
    const delivery = await assets.load(id);
    conductor.arriving(id, assets.files.get(id) ?? []);
    return delivery;
  };
  const conductor: Conductor = await Conductor.create(game, settings, {
    connect: (actor) => pool.connect(actor),
    connectRenderer: () => Promise.resolve(undefined),
    load: (id) => options.load?.(id, load(id)) ?? load(id),
    storage: callDirectly(storage),
    replace: (actor) => pool.replace(actor),
    dismiss: (worker) => pool.end(worker),
    ...{ release: ignore, hear: ignore, tell: ignore, showActors: ignore },
  });
  const stop = async (): Promise<void> => {
    conductor.stop();
    await Promise.all([storage.close(), pool.stop(stoppedError())]);
  };
  const calls = conductor.leader as LeaderCalls;
  try {
    await conductor.start();
    if (saved) await conductor.restore(saved.snapshot.bytes).then(() => calls.follow(saved.ticks, saved.end));
  } catch (error) {
    await stop();
    throw restoreError(error);
  }
  return {
    ...{ conductor, stop, restoreError, tickRate: game.tickRate, players: game.input.players },
    lead: (entry) => calls.lead(entry),
    piecesAt: (tick) => calls.piecesAt(tick),
    checkChange: (bytes) => calls.checkChange(bytes),
    waitForAssets: (lacks) => calls.waitForAssets(lacks),
    recording: () => writeRecordingAsync({ gameVersion: game.version, contents: calls.history() }),
    snapshot: () => writeSnapshotAsync({ gameVersion: game.version, contents: conductor.checkpoint() }),
  };
}
