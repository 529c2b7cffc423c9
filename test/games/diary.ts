// A game that walks, keeps a high score, and saves when it is told to.
import {
  DeleteSave,
  LoadGame,
  SaveEnded,
  SaveGame,
  Saves,
  Transform,
  Volume,
  defineGame,
  event,
  saves,
  store,
  updater,
  write,
  type SaveOutcome,
  type SavesOptions,
} from 'stagecue';

export type GameOptions = Parameters<typeof defineGame>[0];

export const Best = store('DiaryBest', { score: 0, name: '', visits: 0 }, { persist: true });
export const Walk = store('DiaryWalk', { steps: 0, jumps: 0, luck: 0, bestAtStart: -1, slotsAtStart: -1 });
export const Heard = store('DiaryHeard', { outcomes: [] as SaveOutcome[], busyTicks: 0 });

export const Order = event<{
  score?: number;
  name?: string;
  volume?: number;
  save?: string;
  load?: string;
  erase?: string;
  scene?: string;
  overlay?: string;
}>('DiaryOrder');

const walk = updater('walk', {
  each: { at: write(Transform) },
  uses: { walk: write(Walk), best: Best },
  run({ at, walk, best }, { entities, input, random }) {
    walk.steps++;
    walk.luck += random() + best.score;
    if (input.pressed('jump')) walk.jumps++;
    for (const entity of entities) at.x[entity] = walk.steps % 100;
  },
});

const obey = updater('obey', {
  uses: { orders: Order, best: write(Best), volume: write(Volume) },
  run({ orders, best, volume }, { emit, switchScene, openOverlay }) {
    for (const order of orders) {
      best.score = Math.max(best.score, order.score ?? 0);
      best.name = order.name ?? best.name;
      volume.music = order.volume ?? volume.music;
      if (order.save !== undefined) emit(SaveGame({ slot: order.save }));
      if (order.load !== undefined) emit(LoadGame({ slot: order.load }));
      if (order.erase !== undefined) emit(DeleteSave({ slot: order.erase }));
      if (order.scene) switchScene(order.scene);
      if (order.overlay) openOverlay(order.overlay);
    }
  },
});

const listen = updater('listen', {
  uses: { ended: SaveEnded, status: Saves, heard: write(Heard) },
  run({ ended, status, heard }) {
    heard.outcomes.push(...ended);
    if (status.busy) heard.busyTicks++;
  },
});

export function diary(options: SavesOptions = {}, more: Partial<GameOptions> = {}) {
  return defineGame({
    view: { width: 120, height: 40 },
    input: { jump: ['Space'] },
    updaters: [walk],
    always: [obey, listen],
    features: [saves({ summary: ({ read }) => ({ steps: read(Walk).steps }), closeOnLoad: ['pause'], ...options })],
    scenes: {
      road: {
        setup({ spawn, edit, read }) {
          spawn(Transform({ x: 0, y: 20 }));
          edit(Walk).bestAtStart = edit(Best).score;
          edit(Walk).slotsAtStart = read(Saves).slots.length;
        },
      },
      title: {},
      talk: {},
      pause: {},
      slots: {},
      inn: { setup: ({ emit }) => emit(SaveGame({ slot: 'inn' })) },
    },
    start: 'road',
    ...more,
  });
}

export default diary({ persist: [Volume, 'bindings', 'volumes'], autosave: { scenes: ['road'] } });
