// A scene for each way to list a sound's files. test/games/sound-files.ts serves them.
import { Loading, Music, Transform, defineGame, event, sound, updater, write } from 'stagecue';
import { actor } from 'stagecue/actors';

export const LISTS = {
  oggFirst: ['tone.ogg', 'tone.mp3'],
  oggOnly: ['tone.ogg'],
  oggTwice: ['tone.ogg', 'tone.opus'],
  mp3First: ['tone.mp3', 'tone.ogg'],
  /** With no ending, nothing can be known before the download. */
  bare: ['first', 'second'],
  mono: ['mono.wav'],
  stereo: ['stereo.wav'],
};

export type List = keyof typeof LISTS;

export const soundOf = (list: List) => sound(list, LISTS[list]);

/** `loop` starts music in the middle of the view, and `x` moves it. */
export const Order = event<{ scene?: List; loop?: number; x?: number }>('Order');

const obey = updater('obey', {
  each: { at: write(Transform) },
  uses: { orders: Order, loading: Loading },
  run({ orders, at }, { entities, spawn, switchScene }) {
    for (const { scene, loop, x } of orders) {
      if (scene) switchScene(scene);
      if (loop) spawn(Music({ sound: loop, range: 1e9 }), Transform({ x: 100, y: 50 }));
      if (x !== undefined) for (const e of entities) at.x[e] = x;
    }
  },
});

export const options = {
  view: { width: 200, height: 100 },
  updaters: [obey],
  actors: [actor('blank', { role: 'renderer', start: () => ({ draw() {} }) })],
  scenes: {
    quiet: {},
    ...Object.fromEntries((Object.keys(LISTS) as List[]).map((list) => [list, { assets: [soundOf(list)] }])),
  },
  start: 'quiet',
} as const;

export default defineGame(options);
