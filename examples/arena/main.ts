import { play, type Engine, type PlayOptions } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import game from './game.ts';

const query = new URLSearchParams(location.search);
const numberIn = (name: string): number | undefined => (query.has(name) ? Number(query.get(name)) : undefined);
const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function showEngine(engine: Engine): void {
  const workers = engine.workers();
  const line = element('workers');
  line.textContent = `${engine.transport} transport · ${workers.length} workers: ${workers.join(', ')}`;
  Object.assign(window, { engine });
  inspect(engine);
}

function showFailure(error: Error): void {
  const notice = element('failure');
  notice.textContent = error.message;
  notice.hidden = false;
}

play(game, {
  parent: element('stage'),
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  fit: 'contain',
  transport: (query.get('transport') ?? undefined) as PlayOptions['transport'],
  threads: numberIn('threads'),
  seed: numberIn('seed'),
  paused: query.has('paused'),
}).then(showEngine, showFailure);
