// Scenes that are changed with fades and handed data. Its files are those of voyage-files.ts.
import {
  Loading,
  OnScreen,
  Shape,
  Transform,
  defineGame,
  event,
  fade,
  json,
  store,
  updater,
  write,
  type Scene,
} from 'stagecue';

interface Arrival {
  readonly door: string;
}

export interface Wish {
  readonly scene: string;
  readonly data?: Arrival;
  /** Ticks out, and in. */
  readonly ticks?: number;
  readonly color?: number;
}

export const Order = event<{ go?: Wish; open?: Wish; call?: 'cancelLoading' | 'retryLoading' }>('Order');
/** From now on, asks for this in every tick. */
export const Stand = event<Wish | null>('Stand');
export const Log = store('Log', { entered: [] as string[], standing: null as Wish | null, seen: '' });

const rules = json('rules', 'rules.json');

const obey = updater('obey', {
  uses: { orders: Order, stands: Stand, loading: Loading, log: write(Log) },
  run({ orders, stands, loading, log }, context) {
    const switchTo = ({ scene, data, ticks, color }: Wish) =>
      context.switchScene(scene, { data, transition: ticks === undefined ? undefined : fade(ticks / 60, { color }) });
    log.seen += loading.transition?.[0] ?? '.';
    for (const wish of stands) log.standing = wish;
    if (log.standing) switchTo(log.standing);
    for (const { go, open, call } of orders) {
      if (go) switchTo(go);
      if (open) context.openOverlay(open.scene, { data: open.data });
      if (call) context[call]();
    }
  },
});

const room = (name: string, color: number, more?: Scene): Scene<Arrival> => ({
  ...more,
  setup({ edit, spawn }, data) {
    edit(Log).entered.push(data ? `${name} by ${data.door}` : name);
    spawn(Transform({ x: 32, y: 24 }), Shape({ width: 64, height: 48, color, layer: 1000 }), OnScreen());
  },
});

export default defineGame({
  view: { width: 64, height: 48 },
  always: [obey],
  scenes: {
    village: room('village', 0x00ff00),
    inn: room('inn', 0x0000ff),
    menu: room('menu', 0xffffff),
    cave: room('cave', 0x0000ff, { assets: [rules] }),
    castle: room('castle', 0x0000ff, { assets: [rules], loadingScene: 'menu' }),
  },
  start: 'village',
});
