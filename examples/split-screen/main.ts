import { play } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import game from './game.ts';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

async function start(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const engine = await play(game, {
    parent: element('stage'),
    worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
    fit: 'contain',
    paused: query.has('paused'),
    seed: query.has('seed') ? Number(query.get('seed')) : undefined,
    // Each updater waits for the one before, so more workers would only start more slowly.
    maxWorkers: 1,
  });
  inspect(engine);
  Object.assign(window, { engine });
}

start().catch((error: Error) => Object.assign(element('failure'), { textContent: error.message, hidden: false }));
