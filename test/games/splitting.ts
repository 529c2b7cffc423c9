// Each updater, and each range of the parallel one, queues a long stream of commands in each tick.
import { component, defineGame, i32, prefab, updater } from 'stagecue';

export const CELLS = 1200;
export const Cell = component('Cell', { n: i32() });

const split = updater('split', {
  parallel: true,
  each: { cell: Cell },
  run({ cell }, { entities, spawn, despawn }) {
    for (const e of entities) {
      despawn(e);
      spawn(Cell({ n: cell.n[e] + 1 }));
    }
  },
});

const Waste = component('Waste', { n: i32() });
const Drop = prefab(Waste());

const shed = updater('shed', {
  each: { waste: Waste },
  run(_, { entities, tick, spawnMany, despawnMany }) {
    despawnMany(entities);
    spawnMany(Drop, 2500, { waste: Waste }, ({ waste }, n) => (waste.n[n] = n * tick));
  },
});

export default defineGame({
  updaters: [split, shed],
  scenes: {
    only: {
      setup({ spawn }) {
        for (let n = 0; n < CELLS; n++) spawn(Cell({ n }));
      },
    },
  },
  start: 'only',
});
