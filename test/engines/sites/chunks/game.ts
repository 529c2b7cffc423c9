// A game that needs every one of the engine's lazy chunks. Its worker's name says which variant to serve.
import { Loading, defineGame, event, sound, tiledMap, updater } from 'stagecue';
import { actor, canvasRenderer } from 'stagecue/actors';
import { rapier } from 'stagecue/rapier';

export const Order = event<{ scene?: string }>('Order');

const obey = updater('obey', {
  uses: { orders: Order, loading: Loading },
  run({ orders }, { switchScene, retryLoading }) {
    for (const { scene } of orders) {
      if (scene) switchScene(scene);
      else retryLoading();
    }
  },
});

const echo = actor('echo', {
  role: 'service',
  asked: event<number>('Asked'),
  answered: event<number>('Answered'),
  start: () => ({ answer: (question) => question }),
});
const remote = actor('remote', { role: 'input', start: () => undefined });
const cave = tiledMap('cave', 'cave.tmx');

const gameWith = (start: 'title' | 'song', ...actors: ReturnType<typeof rapier>[]) =>
  defineGame({
    view: { width: 64, height: 48 },
    updaters: [obey],
    actors,
    scenes: {
      title: {},
      song: { assets: [sound('hum', 'hum.wav')] },
      cave: { assets: [cave], setup: ({ spawnMap }) => void spawnMap(cave) },
    },
    start,
  });

export const games = {
  plain: gameWith('title'),
  sung: gameWith('song'),
  full: gameWith('title', echo, remote, canvasRenderer, rapier()),
};
export type GameName = keyof typeof games;
