import { play, type Engine, type PlayOptions } from 'stagecue/browser';
import { shownWidgets } from 'stagecue/ui';
import game, { State } from '../../../games/menus.ts';

const parent = document.body.appendChild(document.createElement('div'));
Object.assign(parent.style, { position: 'fixed', inset: '0' });

const menus = {
  engine: undefined as unknown as Engine,
  errors: [] as string[],
  widgets: () => shownWidgets(menus.engine),
  state: () => menus.engine.read(State),
  async start(options: Pick<PlayOptions, 'fit' | 'paused'>) {
    await menus.engine?.stop();
    menus.engine = await play(game, {
      parent,
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      placement: 'adaptive',
      onError: (error) => menus.errors.push(error.message),
      ...options,
    });
  },
};

declare global {
  interface Window {
    menus: typeof menus;
  }
}

window.menus = menus;
