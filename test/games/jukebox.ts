// Music and effects that the tests steer with `Order` events. `rise` is a wave whose level tells the place in it.
import {
  Music,
  SoundEffect,
  Transform,
  all,
  component,
  defineGame,
  event,
  sound,
  updater,
  write,
  type Scene,
} from 'stagecue';

export const rise = sound('rise', 'rise.wav');
export const flat = sound('flat', 'flat.wav');

type Fields = Partial<Record<'sound' | 'volume' | 'rate' | 'pan' | 'range' | 'position' | 'loop', number>>;

export interface Given {
  /** Gives the speaker a `SoundEffect`, writes to the one that it has, or takes it away. */
  readonly add?: Parameters<typeof SoundEffect>[0];
  readonly set?: Fields;
  readonly stop?: true;
  /** Spawns this many looped effects, each louder than the last. */
  readonly crowd?: number;
  readonly x?: number;
  readonly musicRate?: number;
  readonly scene?: string;
  readonly overlay?: string | null;
}

export const Order = event<Given>('Order');
const Speaker = component('Speaker');

const obey = updater('obey', {
  each: { speaker: Speaker, at: write(Transform) },
  uses: { orders: Order, effect: write(SoundEffect), music: write(Music), pieces: all(Music) },
  run({ orders, at, effect, music, pieces }, context) {
    const [speaker] = context.entities;
    for (const { add, set = {}, stop, crowd = 0, x, musicRate, scene, overlay } of orders) {
      if (add) context.add(speaker, SoundEffect(add));
      for (const [field, value] of Object.entries(set)) effect[field as keyof Fields][speaker] = value;
      if (stop) context.remove(speaker, SoundEffect);
      for (let n = 1; n <= crowd; n++) context.spawn(SoundEffect({ sound: flat.id, loop: true, volume: n / 2000 }));
      if (x !== undefined) at.x[speaker] = x;
      if (musicRate) for (const piece of pieces) music.rate[piece] = musicRate;
      if (scene) context.switchScene(scene);
      if (overlay) context.openOverlay(overlay);
      if (overlay === null) context.closeOverlay();
    }
  },
});

const room = (playsMusic: boolean): Scene => ({
  assets: [rise, flat],
  setup({ spawn }) {
    spawn(Speaker(), Transform({ x: 100, y: 50 }));
    if (playsMusic) spawn(Music({ sound: rise.id }));
  },
});

export const options = {
  view: { width: 200, height: 100 },
  always: [obey],
  scenes: { quiet: room(false), hall: room(true), yard: room(true), menu: {} },
  start: 'quiet',
};

export default defineGame(options);
