import { createInspector } from '@statelyai/inspect';
import { play, type Engine, type PlayOptions } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { playChurn } from '../../../games/churn-script.ts';
import * as shop from '../../../games/shop.ts';
import { games, type GameName } from './games.ts';

const site = {
  engine: undefined as unknown as Engine,
  playChurn,
  shop,
  statelyEvents: [] as unknown[],
  attachStately: () =>
    void inspect(site.engine, { stately: createInspector({ send: (event) => site.statelyEvents.push(event) }) }),
  openInspector: () => inspect(site.engine).open(),
  worker: (name: GameName) => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name }),
  async start(name: GameName, options: Partial<PlayOptions> = {}) {
    site.engine = await play(games[name], { parent: document.body, worker: () => site.worker(name), ...options });
    return site.engine.transport;
  },
};

declare global {
  interface Window {
    site: typeof site;
  }
}

window.site = site;
