// Updaters whose weight a test sets, in scenes of different sizes. Each in a chain reads what the one before wrote.
import {
  Collider,
  ExtraColliders,
  Transform,
  component,
  defineGame,
  event,
  f64,
  space,
  store,
  updater,
  write,
} from 'stagecue';

export const Go = event<{ scene?: string; overlay?: string; turns?: number }>('Go');
export const Log = store('Log', { sum: 0, turns: 0, seen: [] as number[] });
const Value = component('Value', { value: f64() });

const direct = updater('direct', {
  uses: { orders: Go, log: write(Log) },
  run({ orders, log }, { switchScene, openOverlay }) {
    for (const { scene, overlay, turns } of orders) {
      if (scene) switchScene(scene);
      if (overlay) openOverlay(overlay);
      log.turns = turns ?? log.turns;
    }
  },
});

const link = (name: string, factor: number) =>
  updater(name, {
    each: { row: write(Value) },
    uses: { log: write(Log) },
    run({ row: { value }, log }, { entities }) {
      for (const e of entities) log.sum = (log.sum * 3 + (value[e] = (value[e] * factor + log.sum) % 997)) % 1009;
    },
  });

const toil = updater('toil', {
  parallel: true,
  each: { row: write(Value) },
  uses: { log: Log },
  run({ row: { value }, log: { turns } }, { entities }) {
    for (const e of entities) {
      let x = (value[e] + 1) / 1000;
      for (let turn = 0; turn < turns; turn++) x = 3.9 * x * (1 - x);
      value[e] = Math.floor(x * 997);
    }
  },
});

const look = (name: string) =>
  updater(name, {
    uses: { near: space(), log: write(Log) },
    run: ({ near, log }) => void (log.seen = [...log.seen, near.inRadius({ x: 100, y: 0 }, 1).length].slice(-4)),
  });

const reach = updater('reach', {
  each: { extra: write(ExtraColliders) },
  run({ extra }, { entities, tick }) {
    for (const e of entities) extra.list[e] = [{ radius: 1, offsetX: 100 * (tick % 2) }];
  },
});

export default defineGame({
  updaters: [direct],
  scenes: {
    title: { updaters: [link('blink', 2)] },
    level: {
      updaters: [link('first', 3), toil, link('second', 5), look('before'), reach, look('after')],
      setup({ spawn }) {
        for (let n = 0; n < 8; n++) spawn(Value({ value: n }));
        spawn(Transform(), Collider({ radius: 1 }), ExtraColliders());
      },
    },
    menu: { updaters: [link('choose', 7)] },
  },
  start: 'title',
});
