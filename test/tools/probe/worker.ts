import { defineGame } from 'stagecue';

void import('pixi.js').then(({ Container }) => {
  postMessage({
    sharedMemory: typeof SharedArrayBuffer === 'function',
    webgl: new OffscreenCanvas(1, 1).getContext('webgl2') !== null,
    loaded: [typeof defineGame, typeof Container],
  });
});
