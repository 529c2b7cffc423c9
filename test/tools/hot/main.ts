import { play, savesOf } from 'stagecue/browser';
import game from './game.ts';

const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
const engine = await play(game, { parent: document.body, worker, paused: true });
Object.assign(window, { engine, slots: savesOf(engine) });
