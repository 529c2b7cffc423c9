import { play } from 'stagecue/browser';
import game from './game.ts';

const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
Object.assign(window, { engine: await play(game, { parent: document.body, worker, paused: true }) });
