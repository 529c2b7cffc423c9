import { play, type Engine } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { element, optionsInAddress, showFailure } from '../page.ts';
import { showBindings } from './bindings-panel.ts';
import game from './game.ts';
import { Said, Table, Token } from './state.ts';

const REFRESH_MS = 100;

async function say(engine: Engine, text: string): Promise<void> {
  const [{ selected }, tokens] = await Promise.all([
    engine.read(Table),
    engine.read(Token),
    engine.emit(Said({ text })),
  ]);
  const speaker = tokens.find(({ entity }) => entity === selected)?.name ?? 'You';
  const line = document.createElement('li');
  line.append(Object.assign(document.createElement('b'), { textContent: speaker }), ` ${text}`);
  element('chat').append(line);
  element('chat').scrollTop = element('chat').scrollHeight;
}

async function keepRefreshing(engine: Engine): Promise<void> {
  const [table, { pointers, interactions }] = await Promise.all([engine.read(Table), engine.inputReport()]);
  const last = interactions.findLast(({ outcome }) => outcome !== 'skipped');
  const state = pointers[0]?.state ?? 'none';
  element('stage').style.cursor = state === 'drag' ? 'grabbing' : table.hovered === null ? '' : 'pointer';
  element('pointer').textContent = last ? `${state} · ${last.type} ${last.outcome}` : state;
  if (element('note').textContent !== table.note) element('note').textContent = table.note;
  setTimeout(() => void keepRefreshing(engine), REFRESH_MS);
}

async function start(): Promise<void> {
  const engine = await play(game, {
    parent: element('stage'),
    worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
    fit: 'grow',
    // Its updaters are small and mostly wait for each other, so more workers would only start more slowly.
    maxWorkers: 2,
    ...optionsInAddress(),
  });
  const field = element<HTMLInputElement>('say');
  field.addEventListener('keydown', ({ key, isComposing }) => {
    if (isComposing) return;
    if (key === 'Escape') field.blur();
    if (key !== 'Enter' || field.value.trim() === '') return;
    void say(engine, field.value.trim());
    field.value = '';
  });
  await showBindings(engine, { list: element('bindings'), message: element('message'), reset: element('reset') });
  await keepRefreshing(engine);
  inspect(engine);
  Object.assign(window, { engine });
}

start().catch(showFailure);
