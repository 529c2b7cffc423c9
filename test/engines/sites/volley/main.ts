import { play, type Engine } from 'stagecue/browser';
import { connect } from 'stagecue/net';
import game from '../../../games/volley.ts';

const parent = document.body.appendChild(document.createElement('div'));
Object.assign(parent.style, { position: 'fixed', left: '0', top: '0', width: '640px', height: '480px' });

const volley = {
  engine: undefined as unknown as Engine,
  async join(url: string, code: string, assetBase: string) {
    volley.engine = await play(game, {
      ...{ parent, assetBase, fit: 'contain', deadlineMs: 30_000 },
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      online: connect({ url, code }),
    });
  },
};

declare global {
  interface Window {
    volley: typeof volley;
  }
}

window.volley = volley;
