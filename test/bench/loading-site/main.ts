import { play, type Engine } from 'stagecue/browser';
import game, { Depart } from './game.ts';

let engine: Engine;

const loadingBench = {
  async start(assetBase: string) {
    const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    engine = await play(game, { parent: document.body, worker, assetBase });
  },
  tick: async () => (await engine.status()).tick,
  depart: () =>
    new Promise<number[]>((resolve, reject) => {
      new BroadcastChannel('times').onmessage = ({ data }) => (Array.isArray(data) ? resolve(data) : reject(data));
      void engine.emit(Depart());
    }),
};

declare global {
  interface Window {
    loadingBench: typeof loadingBench;
  }
}

window.loadingBench = loadingBench;
