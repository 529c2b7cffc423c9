import { play, type Engine, type PlayOptions } from 'stagecue/browser';
import { games, type GameName } from './games.ts';

declare global {
  interface Window {
    startWith(name: GameName, options?: Partial<PlayOptions>): Promise<Engine>;
  }
}

window.startWith = (name, options) =>
  play(games[name], {
    parent: document.body,
    worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name }),
    ...options,
  });
