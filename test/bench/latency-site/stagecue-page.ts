import { play } from 'stagecue/browser';
import game, { SetMotion } from './game.ts';
import { offerWatch } from './probe.ts';
import { VIEW } from './scene.ts';

const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
const parent = document.body.appendChild(document.createElement('div'));
parent.style.cssText = `width: ${VIEW.width}px; height: ${VIEW.height}px`;

offerWatch();
window.setMode = play(game, { parent, worker, seed: 1 }).then((engine) => async (mode) => {
  await engine.emit(SetMotion({ on: mode === 'moving' }));
  await (mode === 'paused' ? engine.pause() : engine.resume());
});
