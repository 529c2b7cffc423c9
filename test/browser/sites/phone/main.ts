import { play, type Engine, type PlayOptions } from 'stagecue/browser';
import { Change } from '../../../games/phone.ts';
import { games, type GameName } from './games.ts';

const parent = document.querySelector('main') as HTMLElement;

const phone = {
  engine: undefined as unknown as Engine,
  parent,
  Change,
  async start(name: GameName, options: Partial<PlayOptions> = {}) {
    await phone.engine?.stop();
    const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name });
    phone.engine = await play(games[name], { parent, worker, fit: 'grow', paused: true, maxWorkers: 1, ...options });
  },
  /** Where each control that shows is, by its name. */
  controls: (): Record<string, DOMRect> =>
    Object.fromEntries(
      [...document.querySelectorAll<HTMLElement>('[data-name]')]
        .map((control) => [control.dataset.name, control.getBoundingClientRect().toJSON()])
        .filter(([, { width }]) => width > 0),
    ),
};

declare global {
  interface Window {
    phone: typeof phone;
  }
}

window.phone = phone;
