import { play, type Engine } from 'stagecue/browser';
import { gameOf, type Showing } from './game.ts';

let engine: Engine | undefined;

async function showMap(showing: Showing, assetBase: string): Promise<void> {
  await engine?.stop();
  const name = JSON.stringify(showing);
  engine = await play(gameOf(showing), {
    parent: document.body,
    worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name }),
    assetBase,
  });
}

declare global {
  interface Window {
    showMap: typeof showMap;
  }
}

document.body.style.margin = '0';
window.showMap = showMap;
