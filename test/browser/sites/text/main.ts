import { play, type Engine } from 'stagecue/browser';
import { rig } from '../renderer/rig.ts';
import { games, type GameName } from './games.ts';

const parent = document.body.appendChild(document.createElement('div'));
Object.assign(parent.style, { position: 'fixed', left: '0', top: '0' });

const text = {
  engine: undefined as Engine | undefined,
  errors: [] as string[],
  async start(name: GameName, ticks = 1) {
    await text.engine?.stop();
    text.engine = await play(games[name], {
      parent,
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name }),
      paused: true,
      seed: 1,
      onError: (error) => text.errors.push(error.message),
    });
    await text.engine.step(ticks);
    return text.engine.renderer;
  },
};

/** The renderer's rig, on a thread that has imported the styles, as a game's does. */
function callRig(_thread: string, method: keyof typeof rig, args: unknown[]): unknown {
  return Reflect.apply(rig[method], rig, method === 'start' ? [new OffscreenCanvas(1, 1), ...args] : args);
}

declare global {
  interface Window {
    text: typeof text;
  }
}

Object.assign(window, { text, callRig });
