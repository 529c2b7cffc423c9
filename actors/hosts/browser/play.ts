import type { Game } from '../../../src/core/game/game.ts';
import { play as launch, type Engine, type PlayOptions } from './launch.ts';

// Registered symbols, since a bundler may give the tools their own copy of this file.
export const INTERNALS = Symbol.for('stagecue.internals');
const HOT = Symbol.for('stagecue.hot');

/** What the engine's own tools need to know of a running game. */
export interface EngineInternals {
  readonly game: Game;
  readonly online?: PlayOptions['online'];
  /** Aborts when the engine is stopped. */
  readonly stopped: AbortSignal;
}

/** Set by the Vite plugin in development. It gives an engine that goes on with a game's new code when that is saved. */
export type Hot = (engine: Engine, game: Game, relaunch: (game: Game) => Promise<Engine>) => Engine;

/** Runs a game in the page, and resolves once its first scene is set up. If it rejects, nothing is left behind. */
export async function play(game: Game, options: PlayOptions): Promise<Engine> {
  const hot = (globalThis as { [HOT]?: Hot })[HOT];
  const start = async (version: Game, again = false): Promise<Engine> => {
    const changes = again ? { paused: true, replay: undefined, storage: !options.replay && options.storage } : {};
    const engine = await launch(
      version,
      { ...options, ...changes },
      { development: hot !== undefined, defersWorkers: again },
    );
    const stopping = new AbortController();
    const { stop } = engine;
    const internals: EngineInternals = { game: version, online: options.online, stopped: stopping.signal };
    return Object.assign(engine, { [INTERNALS]: internals, stop: () => (stopping.abort(), stop()) });
  };
  const engine = await start(game);
  return hot?.(engine, game, (next) => start(next, true)) ?? engine;
}
