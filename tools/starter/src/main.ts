/// <reference types="vite/client" />
import { play } from 'stagecue/browser';
import game from './game';

const engine = await play(game, {
  parent: document.body,
  fit: 'contain',
  worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
});

// F2 opens the inspector. A build leaves it out.
if (import.meta.env.DEV) (await import('stagecue/inspector')).inspect(engine);
