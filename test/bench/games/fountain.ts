import { Transform, Velocity, component, data, defineGame, i32, store, updater, write } from 'stagecue';

const Drop = component('Drop', { life: i32(), label: data('') });
const Totals = store('Totals', { spawned: 0, despawned: 0 });

const fountain = updater('fountain', {
  each: { drop: write(Drop) },
  uses: { totals: write(Totals) },
  run({ drop, totals }, { entities, tick, spawn, despawn, random }) {
    for (const e of entities) {
      if (--drop.life[e] > 0) continue;
      despawn(e);
      totals.despawned++;
    }
    for (let n = 0; n < 10; n++) {
      spawn(Drop({ life: 1 + random() * 100, label: `tick ${tick}` }), Transform(), Velocity({ x: random() }));
    }
    totals.spawned += 10;
  },
});

export default defineGame({ updaters: [fountain], scenes: { only: {} }, start: 'only' });
