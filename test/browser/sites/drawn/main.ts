import { play, type Engine } from 'stagecue/browser';
import game from '../../../games/grotto.ts';

const parent = document.body.appendChild(document.createElement('div'));
Object.assign(parent.style, { position: 'fixed', left: '0', top: '0', width: '640px', height: '384px' });

const grotto = {
  engine: undefined as unknown as Engine,
  errors: [] as string[],
  /** How many renderers have finished a frame of the game. */
  firstFrames: 0,
  async start() {
    grotto.engine = await play(game, {
      parent,
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      fit: 'contain',
      paused: true,
      onError: (error) => grotto.errors.push(error.message),
    });
    return grotto.engine.renderer;
  },
};

new BroadcastChannel('first frame').onmessage = () => grotto.firstFrames++;

declare global {
  interface Window {
    grotto: typeof grotto;
  }
}

window.grotto = grotto;
