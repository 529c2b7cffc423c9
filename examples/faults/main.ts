import { play, type Engine, type Injection } from 'stagecue/browser';
import { inspect } from 'stagecue/inspector';
import { showHud } from '../arena/hud.tsx';
import { element, optionsInAddress, showFailure } from '../page.ts';
import game from './game.ts';

const HARMS: Readonly<Record<string, Injection['kind']>> = { kill: 'kill', hang: 'hang', break: 'throw' };
const REFRESH_MS = 200;

function log(text: string): void {
  element('log').prepend(Object.assign(document.createElement('li'), { textContent: text }));
}

function addRow(engine: Engine, actor: string): void {
  const row = element<HTMLTableSectionElement>('actors').insertRow();
  row.insertCell().textContent = actor;
  for (const [label, kind] of Object.entries(HARMS)) {
    const button = Object.assign(document.createElement('button'), { textContent: label });
    button.setAttribute('aria-label', `${label} ${actor}`);
    // Keeping the focus off the button leaves Space to the game.
    button.addEventListener('mousedown', (event) => event.preventDefault());
    button.addEventListener('click', () => {
      row.animate({ background: ['#ff3d7f90', 'transparent'] }, 1200);
      log(`You: ${label} ${actor}`);
      engine.inject({ kind, actor }).catch(() => log(`${actor} is already being replaced.`));
    });
    row.insertCell().append(button);
  }
}

async function watch(engine: Engine): Promise<void> {
  const told = new Set<string>();
  for (;;) {
    const { tick, restarts, recoveries } = await engine.status();
    element('tick').textContent = String(tick);
    element('restarts').textContent = String(restarts);
    for (const recovery of recoveries) {
      const [cause] = recovery.message.split(/\n| \(http/);
      const text = `Tick ${recovery.tick}, replaced: ${cause}`;
      if (!told.has(text)) log(text);
      told.add(text);
    }
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
  }
}

play(game, {
  parent: element('stage'),
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  fit: 'contain',
  threads: 2,
  // Far below the default, so that a hang is over in a moment.
  deadlineMs: 1000,
  ...optionsInAddress(),
})
  .then((engine) => {
    Object.assign(window, { engine });
    showHud(engine, element('stage'));
    inspect(engine);
    for (const actor of engine.workers().toSorted()) addRow(engine, actor);
    return watch(engine);
  })
  .catch(showFailure);
