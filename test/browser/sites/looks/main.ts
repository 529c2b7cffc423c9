import { play, type Engine } from 'stagecue/browser';
import { rig } from '../renderer/rig.ts';
import { games, type GameName } from './games.ts';

const parent = document.body.appendChild(document.createElement('div'));
Object.assign(parent.style, { position: 'fixed', left: '0', top: '0' });

const looks = {
  engine: undefined as Engine | undefined,
  errors: [] as string[],
  async start(name: GameName) {
    await looks.engine?.stop();
    looks.engine = await play(games[name], {
      parent,
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name }),
      paused: true,
      onError: (error) => looks.errors.push(error.message),
    });
    await looks.engine.step(10);
    return looks.engine.renderer;
  },
};

/** The renderer's rig, on a thread that has imported every look, as a game's does. */
function callRig(_thread: string, method: string, args: unknown[]): unknown {
  const all = method === 'start' ? [new OffscreenCanvas(1, 1), ...args] : args;
  return (rig as unknown as Record<string, (...args: unknown[]) => unknown>)[method](...all);
}

declare global {
  interface Window {
    looks: typeof looks;
  }
}

Object.assign(window, { looks, callRig });
