import { Shape, Sprite, Text, Transform, Velocity, defineGame, image } from 'stagecue';
import { actor, canvasRenderer, type Renderer } from 'stagecue/actors';
import { plain } from './plain.ts';

const green = image('green', new URL('./green.png', import.meta.url));

const drawnBy = (renderer: typeof plain) =>
  defineGame({
    view: { width: 100, height: 100, background: 0x000040 },
    actors: [renderer],
    scenes: {
      level: {
        assets: [green],
        setup({ spawn }) {
          spawn(Transform({ x: 20, y: 20 }), Velocity({ x: 600 }), Shape({ radius: 8, color: 0xff0000 }));
          spawn(Transform({ x: 20, y: 50 }), Sprite({ image: green.id }));
          spawn(Transform({ x: 70, y: 70 }), Text({ value: 'I', size: 60 }));
        },
      },
    },
    start: 'level',
  });

const startedBy = (start: () => unknown) => drawnBy(actor('odd', { role: 'renderer', start: start as () => Renderer }));

function refuse(): never {
  throw new Error('out of ink');
}

export const games = {
  plain: drawnBy(plain),
  canvas: drawnBy(canvasRenderer),
  empty: startedBy(() => undefined),
  misspelt: startedBy(() => ({ render() {} })),
  unstoppable: startedBy(() => ({ draw() {}, stop: true })),
  unstartable: startedBy(refuse),
  dry: startedBy(() => ({ draw: refuse })),
  dryLater: startedBy(() => ({ draw: async () => refuse() })),
};

export type GameName = keyof typeof games;
