import { play, type Engine } from 'stagecue/browser';
import game from './game.ts';

declare global {
  interface Window {
    started: Promise<Engine>;
  }
}

const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
window.started = play(game, { parent: document.body, worker, paused: true, seed: 1 });
