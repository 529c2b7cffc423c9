// Every kind of asset and of change of scene. The tests steer it with `Order` events; voyage-files.ts has its files.
import {
  Body,
  Collider,
  Loading,
  Music,
  OnScreen,
  PlaySound,
  Sprite,
  Text,
  Transform,
  Velocity,
  Volume,
  atlas,
  component,
  defineGame,
  event,
  f32,
  font,
  i32,
  image,
  json,
  sound,
  store,
  tiledMap,
  updater,
  write,
  type SoundOptions,
} from 'stagecue';

export const flag = image('flag', 'flag.png');
export const hero = atlas('hero', 'hero.json');
export const island = tiledMap('island', 'island.tmx', { project: false });
export const blocks = font('blocks', 'blocks.ttf');
export const bell = sound('bell', 'bell.wav');
export const hum = sound('hum', 'hum.wav');
export const rules = json<{ lives: number }>('rules', 'rules.json');

type Call = 'switchScene' | 'preloadScene' | 'cancelLoading' | 'retryLoading' | 'openOverlay' | 'closeOverlay';

export const Order = event<{ call?: Call; scene?: string; play?: SoundOptions; volume?: Record<string, number> }>(
  'Order',
);
export const Coin = component('Coin', { worth: i32(), weight: f32() });
export const Log = store('Log', { lives: 0, waited: 0, progress: [] as number[] });

const obey = updater('obey', {
  uses: { orders: Order, volume: write(Volume) },
  run({ orders, volume }, context) {
    for (const order of orders) {
      if (order.call) context[order.call](order.scene as string);
      if (order.play) context.emit(PlaySound(order.play));
      Object.assign(volume, order.volume);
    }
  },
});

const wait = updater('wait', {
  uses: { loading: Loading, log: write(Log) },
  run({ loading, log }) {
    log.waited++;
    if (log.progress.at(-1) !== loading.progress) log.progress.push(loading.progress);
  },
});

export default defineGame({
  view: { width: 64, height: 48, pixelArt: true },
  updaters: [obey, wait],
  scenes: {
    harbour: {
      assets: [flag, bell],
      updaters: [obey],
      setup: ({ spawn }) => void spawn(Transform({ x: 4, y: 4 }), Sprite({ image: flag.id })),
    },
    crossing: { updaters: [obey, wait] },
    island: {
      assets: [island, hero, blocks, bell, hum, rules],
      loadingScene: 'crossing',
      updaters: [obey],
      gravity: { x: 0, y: 600 },
      setup({ spawn, spawnMap, read, edit, random }) {
        edit(Log).lives = read(rules).lives;
        spawn(Music({ sound: hum.id }));
        const text = Text({ value: 'A', font: blocks.name, size: 16, color: 0xffff00 });
        spawn(Transform({ x: 52, y: 12 }), text, OnScreen());
        spawnMap(island, {
          objects: {
            Hero: () => [Sprite({ image: hero.id }), Velocity(), Body(), Collider({ width: 8, height: 8 })],
            Coin: ({ properties }) => [Coin({ worth: Number(properties.worth), weight: random() })],
          },
        });
      },
    },
    reef: { assets: [hero, hum], updaters: [obey], setup: ({ spawn }) => void spawn(Music({ sound: hum.id })) },
    chart: {
      assets: [flag],
      updaters: [obey],
      setup: ({ spawn }) => void spawn(Transform({ x: 4, y: 4 }), Sprite({ image: flag.id }), OnScreen()),
    },
  },
  start: 'harbour',
});
