import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { filesOf, type Asset } from '../../../src/core/assets/asset.ts';
import type { Content } from '../../../src/core/assets/content.ts';
import { checkGame, type Game } from '../../../src/core/game/game.ts';
import { checkScenes } from '../../../src/core/scenes/check-scenes.ts';
import { checkOptions } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { Conductor } from '../../conductor/index.ts';
import type { ConductorHost } from '../../protocol/conductor-host.ts';
import { emulateDevices, type EmulatedDevices } from '../../protocol/devices.ts';
import { packError, unpackError, type ErrorData } from '../../protocol/errors.ts';
import type { RawInput } from '../../protocol/input.ts';
import { checkOnline, type Online } from '../controls/online-host.ts';
import { MAX_DELAY_MS, RUN_OPTIONS, settle, type RunOptions, type Settings } from '../../protocol/settings.ts';
import { callDirectly, callLater, type Call } from '../../transports/calls.ts';
import { STORAGE, createControls, inTurn, stoppedError, type Controls } from '../controls/controls.ts';
import { Listeners } from '../controls/listeners.ts';
import { LoadQueue } from '../loading/load-queue.ts';
import type { MemoryStorage } from '../storage/memory.ts';
import { StorageHost } from '../storage/storage-host.ts';
import { createCueHandler } from '../workers/create-cue-handler.ts';
import { InputSources } from '../workers/input-sources.ts';
import { WorkerPool } from '../workers/worker-pool.ts';
import { Bundle } from './bundle.ts';
import {
  emulateScreen,
  emulateTouchControls,
  type EmulatedTouchControls,
  type ScreenOptions,
} from './emulated-screen.ts';
import { toFileUrl } from './load-map.ts';
import { backendOf } from './open-storage.ts';
import { SoundLog, type Heard } from './sound-log.ts';
import { startThread } from './threads.ts';
import { createNodeApi } from './worker.ts';

/** The options of `simulate`. */
export interface SimulateOptions extends RunOptions {
  /** The folder or URL that assets' relative URLs resolve against. By default, the folder of the game's file. */
  readonly assetBase?: string | URL;
  /** `false` lets ticks go by while assets load and services work, as in a page, so when those end hangs on timing. */
  readonly stepsWait?: boolean;
  /** The screen that the first scene is set up on. */
  readonly screen?: ScreenOptions;
  /** Where saves and persistent stores are kept: a folder, or what `memoryStorage` gives. By default, new memory. */
  readonly storage?: string | URL | MemoryStorage;
  /** What `connect` of `stagecue/net` gives. The game is then a client of that match, and runs by the clock. */
  readonly online?: Online;
  /** Online, hears of a fault and of the loss of the connection. By default they are logged. */
  readonly onError?: (error: Error) => void;
}

/** A game running with no page and no clock: it moves only when stepped, unless it is online. */
export interface Simulation extends Controls, EmulatedDevices {
  /** What a page would have played: the effects since the last call, and the music and volumes as they are. */
  heard(): Promise<Heard>;
  /** Changes the screen from the next tick on. What is left out stays as it was. */
  resize(screen: ScreenOptions): void;
  readonly touchControls: EmulatedTouchControls;
}

/** A game's file, or the game itself. */
export type GameSource = URL | string | Game;

/** A simulation with the way into its conductor, for the engine's own tools. */
export interface OpenSimulation {
  readonly sim: Simulation;
  readonly call: Call<Conductor>;
  readonly conductor: Conductor;
  readonly game: Game;
  /** Gives the places in a stack as those in the game's own files. */
  restoreStack(stack: string): string;
}

interface Loaded {
  readonly game: Game;
  /** What a relative URL in the game resolves against. */
  readonly base: string;
  readonly bundle?: Bundle;
}

export function fileOf(game: URL | string): string {
  if (typeof game === 'string' && !game.startsWith('file:')) return resolve(game);
  if (String(game).startsWith('file:')) return fileURLToPath(String(game));
  throw new GameError(`simulate() loads a game from a file, but got ${String(game)}.\nPass a file: URL or a path.`);
}

export function folderOf(base: string | URL): string {
  return toFileUrl(base).replace(/\/?$/, '/');
}

export function isFile(game: GameSource): game is URL | string {
  return typeof game === 'string' || typeof (game as URL | undefined)?.href === 'string';
}

/** The same error, in this copy of the engine's classes and with the game's own lines in its stack. */
export function restored(thrown: unknown, bundle: Bundle | undefined): Error {
  if ((thrown as Error | undefined)?.name === 'ConnectionError') return thrown as Error;
  const restore = ({ stack, cause, ...rest }: ErrorData): ErrorData => ({
    ...rest,
    stack: stack && (bundle?.restoreStack(stack) ?? stack),
    cause: cause && restore(cause),
  });
  return unpackError(restore(packError(thrown)));
}

async function start(
  { game, base, bundle }: Loaded,
  settings: Settings,
  options: SimulateOptions,
  alterHost: ToolOptions['alterHost'] = (host): ConductorHost => host,
): Promise<OpenSimulation> {
  checkScenes(game);
  const changeScreen = emulateScreen(game);
  // A recording's first scene is set up as it was then, so this screen comes only after it.
  settings.screen = changeScreen(options.replay ? {} : (options.screen ?? {}));
  const storage = new StorageHost({ game, backend: backendOf(options.storage), deadlineMs: settings.deadlineMs });
  const pool = new WorkerPool(game, settings, {
    startThread: (name, fail) => startThread(bundle?.workerScript ?? '', name, fail),
    createWorkerApi: (signal) => createNodeApi(game, signal),
    lose: (actor, error) => conductor.lose(actor, packError(error)),
  });
  const assetBase = options.assetBase === undefined ? base : folderOf(options.assetBase);
  const loadQueue = new LoadQueue(game, pool, assetBase, (id, files) => conductor.arriving(id, files));
  const input = (event: RawInput): void => void call('input', event).catch(() => undefined);
  const resize = (screen: ScreenOptions): void => input({ type: 'screen', area: changeScreen(screen) });
  const sources = new InputSources(game, pool, input);
  const soundLog = new SoundLog(loadQueue.assets);
  const listeners = new Listeners();
  const report = (error: Error): void => (options.onError ?? console.error)(restored(error, bundle));
  const toClient = callLater(() => conductor.online);
  const match = checkOnline(options.online)?.join({ game, options, call: toClient, report });
  const host: ConductorHost = {
    connect: (actor) => pool.connect(actor),
    startHere: createCueHandler,
    connectRenderer: () => Promise.resolve(undefined),
    async load(id) {
      let content: Content;
      // Some browser may need any of the files that a sound lists, so all are checked.
      for (const file of filesOf(loadQueue.assets.get(id) as Asset)) {
        const loaded = await loadQueue.run(id, (loader, ticket) => loader('load', ticket, file, loadQueue.base));
        if ('error' in loaded) return loaded;
        content = loaded.content;
      }
      return { content };
    },
    release: (id) => loadQueue.cancel(id),
    hear: (sounds) => soundLog.hear(sounds),
    tell: (news) => void listeners.tell(news),
    storage: callDirectly(storage),
    stepsPastLoads: options.stepsWait === false,
    replace: (actor) => sources.replace(actor),
    dismiss: (worker) => pool.end(worker),
    showActors: (actors) => pool.showActors(actors),
    online: match?.link,
    timing: match?.timing,
  };
  const conductor: Conductor = await Conductor.create(
    game,
    Object.assign(settings, { online: match?.settings }),
    alterHost(host),
    report,
  ).catch((error: unknown) => {
    match?.leave();
    throw error;
  });
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    match?.leave();
    conductor.stop();
    return (stopping ??= Promise.all([storage.close(), pool.stop(stoppedError())])
      .then(() => undefined)
      .finally(() => bundle?.remove()));
  };
  const direct = callDirectly(conductor);
  const restoring: Call<Conductor> = (method, ...args) =>
    direct(method, ...args).catch((error: unknown) => Promise.reject(restored(error, bundle)));
  const call = inTurn(restoring, () => stopping !== undefined);
  // Workers do not hold the process, so something must while they start.
  const awake = setInterval(() => undefined, MAX_DELAY_MS);
  try {
    pool.startAll();
    const starting = call('start', options.replay);
    await (match?.guard?.(starting) ?? starting);
    if (options.replay && options.screen) resize(options.screen);
    await sources.start();
    if (match?.settings.role === 'client') await call('resume');
  } catch (error) {
    await stop();
    throw error;
  } finally {
    clearInterval(awake);
  }
  const devices = emulateDevices(input);
  const heard = (): Promise<Heard> => call('status').then(() => soundLog.take());
  const touchControls = emulateTouchControls(game, call, input);
  const sim = {
    ...createControls(call, settings, pool, listeners, stop),
    ...devices,
    heard,
    resize,
    touchControls,
    [STORAGE]: callDirectly(storage),
  };
  return { sim, call, conductor, game, restoreStack: (stack) => bundle?.restoreStack(stack) ?? stack };
}

/** What the engine's own tools set. */
export interface ToolOptions {
  /** Changes the game as this thread has loaded it, which on the inline transport is all of it. */
  alter?(game: Game): Game;
  readonly development?: boolean;
  readonly alterHost?: (host: ConductorHost) => ConductorHost;
}

export async function openSimulation(
  source: GameSource,
  options: SimulateOptions,
  { alter = (game): Game => game, development, alterHost }: ToolOptions = {},
): Promise<OpenSimulation> {
  checkOptions('simulate()', options, [
    ...RUN_OPTIONS,
    'assetBase',
    'stepsWait',
    'screen',
    'storage',
    'online',
    'onError',
  ]);
  const settings = settle(options, {
    transport: isFile(source) ? 'shared' : 'inline',
    cores: availableParallelism(),
    seed: 0,
    development,
  });
  if (!isFile(source)) {
    const game = alter(checkGame('The first argument of simulate()', source));
    if (settings.transport === 'inline')
      return start({ game, base: pathToFileURL('./').href }, settings, options, alterHost);
    throw new GameError(
      `The transport "${settings.transport}" has workers, which load the game from its file.\n` +
        "Write simulate(new URL('./game.ts', import.meta.url), …), or use transport: 'inline'.",
    );
  }
  const file = fileOf(source);
  const bundle = new Bundle();
  try {
    const game = alter(await bundle.load(file, settings.transport !== 'inline'));
    return await start({ game, base: pathToFileURL(file).href, bundle }, settings, options, alterHost);
  } catch (thrown) {
    const error = restored(thrown, bundle);
    bundle.remove();
    throw error;
  }
}

/**
 * Runs a game in Node, and resolves once its first scene is set up. `game` is a TypeScript or JavaScript file whose
 * default export is the game. The game itself will do for the inline transport, which has no workers to load it in.
 */
export async function simulate(game: GameSource, options: SimulateOptions = {}): Promise<Simulation> {
  return (await openSimulation(game, options)).sim;
}
