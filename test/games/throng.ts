// Enough solid bodies for two strips, pressed together across the cut, and a ram that drives a row of them over it.
import { Body, Collider, Transform, Velocity, component, contacts, defineGame, store, updater, write } from 'stagecue';

export const [COLUMNS, ROWS] = [160, 76];
const Marked = component('Marked');
const Seen = store('Seen', { pairs: [] as number[][] });

const press = updater('press', {
  each: { body: Body, at: Transform, velocity: write(Velocity) },
  run({ at, velocity }, { entities, tick }) {
    for (const e of entities) if (e > 0) velocity.x[e] = at.x[e] < 0 ? 40 : -40;
    if (tick === 6) velocity.x[0] = 9000;
  },
});

const note = updater('note', {
  stage: 'late',
  uses: { hits: contacts(Marked, Body), seen: write(Seen) },
  run({ hits, seen }) {
    seen.pairs = [...hits].flatMap(({ a, b, phase }) => (phase === 'end' ? [] : [[Math.min(a, b), Math.max(a, b)]]));
  },
});

export default defineGame({
  updaters: [press, note],
  scenes: {
    field: {
      setup({ spawn }) {
        const body = (x: number, y: number, mass = 1) => [Transform({ x, y }), Velocity(), Body({ mass })];
        spawn(...body(-300, -100, 1e6), Collider({ width: 16, height: 16, solid: true }));
        for (let n = 1; n <= 17; n++)
          spawn(...body(-300 + 16 * n, -100), Collider({ width: 16, height: 16, solid: true }));
        for (let n = 0; n < COLUMNS * ROWS; n++) {
          const [column, row] = [n % COLUMNS, Math.floor(n / COLUMNS)];
          const parts = body(16.1 * (column - COLUMNS / 2 + (row % 2) / 2), 14 * row);
          spawn(...parts, Collider({ radius: 8, solid: true }), ...(column === 80 ? [Marked()] : []));
        }
      },
    },
  },
  start: 'field',
});
