import { play, type Engine } from 'stagecue/browser';
import { games } from './games.ts';

const parent = document.body.appendChild(document.createElement('div'));
Object.assign(parent.style, { position: 'fixed', left: '0', top: '0', width: '128px', height: '16px' });
let engine: Engine | undefined;

const sheets = {
  errors: [] as string[],
  async start(name: keyof typeof games) {
    await engine?.stop();
    engine = await play(games[name], {
      parent,
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name }),
      onError: (error) => sheets.errors.push(error.message),
    });
    return engine.renderer;
  },
};

declare global {
  interface Window {
    sheets: typeof sheets;
  }
}

window.sheets = sheets;
