// Each key has an updater change what is not its own.
import { Transform, defineGame, past, store, updater, write } from 'stagecue';

const Order = store('Order', { first: -1 });

const meddle = updater('meddle', {
  each: { at: Transform },
  uses: { was: past(Transform) },
  run({ at, was }, { entities, input }) {
    if (input.held('read')) (at.y as Float32Array)[2] = 99;
    if (input.held('fill')) (at.rotation as Float32Array).subarray(1).fill(1);
    if (input.held('past')) {
      (was.x as Float32Array)[1] = 99;
      throw new Error('boom');
    }
    (entities as Uint32Array).sort((a, b) => at.x[b] - at.x[a]);
  },
});

const innocent = updater('innocent', {
  after: [meddle],
  each: { at: Transform },
  uses: { order: write(Order) },
  run: ({ order }, { entities }) => void (order.first = entities[0]),
});

export default defineGame({
  input: { read: ['KeyR'], fill: ['KeyF'], past: ['KeyP'] },
  updaters: [meddle, innocent],
  scenes: { only: { setup: ({ spawn }) => [1, 2, 3].forEach((x) => spawn(Transform({ x }))) } },
  start: 'only',
});
