import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checkGame, type Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';
import { checkKeyCode } from '../../src/input/key-codes.ts';
import { checkOptions } from '../../src/text/names.ts';
import { Conductor } from '../conductor/index.ts';
import { Company } from '../host/company.ts';
import { createControls, inTurn, stoppedError, type Controls } from '../host/controls.ts';
import { packError, unpackError, type ErrorData } from '../protocol/errors.ts';
import { MAX_DELAY_MS, RUN_OPTIONS, settle, type RunOptions, type Settings } from '../protocol/settings.ts';
import { callDirectly, type Call } from '../transports/calls.ts';
import { Bundle } from './bundle.ts';
import { startThread } from './threads.ts';
import { createNodeDesk } from './worker.ts';

export type SimulateOptions = RunOptions;

/** A game running with no page and no clock: it moves only when stepped. */
export interface Simulation extends Controls {
  /** Keys by `KeyboardEvent.code`. They act on the next tick. */
  readonly keyboard: { down(code: string): void; up(code: string): void };
}

function fileOf(game: URL | string): string {
  if (typeof game === 'string' && !game.startsWith('file:')) return resolve(game);
  if (String(game).startsWith('file:')) return fileURLToPath(String(game));
  throw new GameError(`simulate() loads a game from a file, but got ${String(game)}.\nPass a file: URL or a path.`);
}

/** The same error, in this copy of the engine's classes and with the game's own lines in its stack. */
function restored(thrown: unknown, bundle: Bundle | undefined): Error {
  const restore = ({ stack, cause, ...rest }: ErrorData): ErrorData => ({
    ...rest,
    stack: stack && (bundle?.restoreStack(stack) ?? stack),
    cause: cause && restore(cause),
  });
  return unpackError(restore(packError(thrown)));
}

async function start(game: Game, settings: Settings, base: string, bundle: Bundle | undefined): Promise<Simulation> {
  const company = new Company(game, settings, {
    startThread: (name, fail) => startThread(bundle?.workerScript ?? '', name, fail),
    createDesk: () => createNodeDesk(game),
    lose: (actor, error) => conductor.lose(actor, packError(error)),
  });
  const conductor: Conductor = new Conductor(game, settings, {
    connect: (actor) => company.connect(actor),
    connectRenderer: () => Promise.resolve(undefined),
    loadAssets: () => company.loadImages(base),
  });
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    conductor.stop();
    return (stopping ??= company.dismiss(stoppedError()).finally(() => bundle?.remove()));
  };
  const direct = callDirectly(conductor);
  const restoring: Call<Conductor> = (method, ...args) =>
    direct(method, ...args).catch((error: unknown) => Promise.reject(restored(error, bundle)));
  const call = inTurn(restoring, () => stopping !== undefined);
  // Workers do not hold the process, so something must while they start.
  const awake = setInterval(() => undefined, MAX_DELAY_MS);
  try {
    company.gather();
    await call('start');
  } catch (error) {
    await stop();
    throw error;
  } finally {
    clearInterval(awake);
  }
  const key = (type: 'keydown' | 'keyup') => (code: string) => {
    checkKeyCode('The keyboard', code);
    call('input', { type, code }).catch(() => undefined);
  };
  return {
    ...createControls(call, settings, { workers: () => company.workers(), stop }),
    keyboard: { down: key('keydown'), up: key('keyup') },
  };
}

/**
 * Runs a game in Node, and resolves once its first scene is set up. `game` is a TypeScript or JavaScript file whose
 * default export is the game. The game itself will do for the inline transport, which has no workers to load it in.
 */
export async function simulate(game: URL | string | Game, options: SimulateOptions = {}): Promise<Simulation> {
  checkOptions('simulate()', options, RUN_OPTIONS);
  const isFile = typeof game === 'string' || typeof (game as URL | undefined)?.href === 'string';
  const settings = settle(options, { transport: isFile ? 'shared' : 'inline', cores: availableParallelism(), seed: 0 });
  if (!isFile) {
    if (settings.transport === 'inline') {
      return start(checkGame('The first argument of simulate()', game), settings, pathToFileURL('./').href, undefined);
    }
    throw new GameError(
      `The transport "${settings.transport}" has workers, which load the game from its file.\n` +
        "Write simulate(new URL('./game.ts', import.meta.url), …), or use transport: 'inline'.",
    );
  }
  const file = fileOf(game as URL | string);
  const bundle = new Bundle();
  try {
    return await start(await bundle.load(file), settings, pathToFileURL(file).href, bundle);
  } catch (thrown) {
    const error = restored(thrown, bundle);
    bundle.remove();
    throw error;
  }
}
