import { play, type Engine, type PlayOptions } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { games, type GameName } from './games.ts';

const parent = document.body.appendChild(document.createElement('div'));
Object.assign(parent.style, { position: 'fixed', left: '0', top: '0' });

const picture = {
  engine: undefined as unknown as Engine,
  errors: [] as string[],
  resize: (width: number, height: number) =>
    void Object.assign(parent.style, { width: `${width}px`, height: `${height}px` }),
  openInspector: () => inspect(picture.engine).open(),
  async start(name: GameName, options: Partial<PlayOptions> = {}) {
    await picture.engine?.stop();
    picture.engine = await play(games[name], {
      parent,
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name }),
      pixi: name === 'empty' && options.transport === 'inline' ? () => import('./effects.ts') : undefined,
      assetBase: 'art',
      paused: true,
      onError: (error) => picture.errors.push(error.message),
      ...options,
    });
    return picture.engine.renderer;
  },
};

document.addEventListener('securitypolicyviolation', (event) => picture.errors.push(event.violatedDirective));

declare global {
  interface Window {
    picture: typeof picture;
  }
}

window.picture = picture;
