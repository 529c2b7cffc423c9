/// <reference types="vite/client" />
import { play } from 'stagecue/browser';
import game from './game';

function showFailure(error: Error): never {
  const notice = Object.assign(document.createElement('p'), { textContent: `${error.message} Reload to try again.` });
  notice.style.cssText = 'margin: 0; padding: 1em; color: #fff; background: #5c1119';
  document.body.append(notice);
  throw error;
}

// A top-level `await` would work too, but the bundler then makes more files.
void play(game, {
  parent: document.body,
  fit: 'contain',
  // For players, light actors share a worker: the same game in less memory. While you work, each has its own.
  placement: import.meta.env.DEV ? 'own' : 'adaptive',
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
}).then(async (engine) => {
  // F2 opens the inspector. A build leaves it out.
  if (import.meta.env.DEV) (await import('stagecue/inspector')).inspect(engine);
}, showFailure);
