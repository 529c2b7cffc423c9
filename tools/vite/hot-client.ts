import type { Conductor } from '../../actors/conductor/index.ts';
import type { Engine } from '../../actors/hosts/browser/launch.ts';
import type { EngineInternals, Hot } from '../../actors/hosts/browser/play.ts';
import type { Call } from '../../actors/transports/calls.ts';
import type { Game } from '../../src/core/game/game.ts';

export interface GameUpdate {
  /** The URL of the file that calls `defineGame`, which its game carries as `hotUrl`. */
  readonly url: string;
  readonly timestamp: number;
  /** Whether Vite hosts this game's matches, which it has then ended. */
  readonly hosted?: boolean;
}

/**
 * Runs in the page, as its own source text, so it can use nothing outside itself. An update starts the new code beside
 * the old, moves the world across as a snapshot, and only then stops the old, so a broken edit loses nothing.
 * The new updaters' workers start with its first tick, when the old ones are gone.
 * It also passes on the conductor's advice.
 */
export function hotClient(
  onUpdate: (listener: (update: GameUpdate) => void) => void,
  load: (url: string) => Promise<object>,
): Hot {
  const swaps = new Set<(update: GameUpdate) => Promise<void>>();
  let turn = Promise.resolve();
  onUpdate((update) => {
    for (const swap of swaps) turn = turn.then(() => swap(update)).catch(console.error);
  });
  return (first, game, relaunch) => {
    const urlOf = (value: unknown): string | undefined => (value as { hotUrl?: string } | undefined)?.hotUrl;
    let engine = first;
    const isOnline = (first as unknown as Record<symbol, EngineInternals>)[Symbol.for('stagecue.internals')]?.online;
    /** Each of the app's listeners: how it is added to an engine, and how it is taken off the present one. */
    const listeners = new Map<(to: Engine) => () => void, () => void>();
    const lasting =
      (method: 'on' | 'watch') =>
      (...args: [never, never]): (() => void) => {
        const add = (to: Engine): (() => void) => to[method as 'on'](...args);
        listeners.set(add, add(engine));
        return () => void (listeners.get(add)?.(), listeners.delete(add));
      };
    /** Present while the world is on its way to the new code. The page's events wait for it, or they would be lost. */
    let moving: Promise<void> | undefined;
    const emit: Engine['emit'] = (event) => (moving ? moving.then(() => emit(event)) : engine.emit(event));
    const swap = async ({ url, timestamp, hosted }: GameUpdate): Promise<void> => {
      if (url !== urlOf(game)) return;
      if (isOnline && hosted) return location.reload();
      if (isOnline) {
        return console.warn(
          'Stagecue keeps the old code in this match, which the server and the other players run too. ' +
            'To play the new code, reload the page once the server has it.',
        );
      }
      const next = await relaunch(
        Object.values(await load(`${url}?t=${timestamp}`)).find((value) => urlOf(value) === url) as Game,
      );
      const old = engine;
      let state: string | undefined;
      let moved: () => void;
      moving = new Promise((resolve) => (moved = resolve));
      try {
        ({ state } = await old.status());
        // One more tick takes the input that waits, and the old game then stands where the new one starts.
        if (state === 'running')
          await old
            .pause()
            .then(() => old.step())
            .catch(console.error);
        await next.restore(await old.snapshot());
        engine = next;
      } catch (error) {
        await next.stop();
        if (state === 'running') await old.resume();
        throw error;
      } finally {
        moving = undefined;
        moved!();
      }
      for (const add of listeners.keys()) listeners.set(add, add(next));
      await old.stop();
      if (state !== 'paused') await next.resume();
      console.info('Stagecue swapped the code and kept the world. Reload the page to run `setup` again.');
    };
    const told = new Set<string>();
    const advise = async (): Promise<void> => {
      const conductor = (engine as unknown as Record<symbol, Call<Conductor>>)[Symbol.for('stagecue.conductor')];
      for (const [key, message] of (await conductor('inspect', 'advice')) as string[][]) {
        if (!told.has(key)) console.warn(message);
        told.add(key);
      }
    };
    const advising = setInterval(() => advise().catch(() => undefined), 1000);
    swaps.add(swap);
    const stop = (): Promise<void> => (clearInterval(advising), swaps.delete(swap), turn.then(() => engine.stop()));
    const own: Record<string | symbol, unknown> = { stop, emit, on: lasting('on'), watch: lasting('watch') };
    return new Proxy(first, { get: (_, key) => (Object.hasOwn(own, key) ? own[key] : engine[key as keyof Engine]) });
  };
}
