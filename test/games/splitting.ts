// Each range of a parallel updater queues a long stream of commands in each tick.
import { component, defineGame, i32, updater } from 'stagecue';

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

export default defineGame({
  updaters: [split],
  scenes: {
    only: {
      setup({ spawn }) {
        for (let n = 0; n < CELLS; n++) spawn(Cell({ n }));
      },
    },
  },
  start: 'only',
});
