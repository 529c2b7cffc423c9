// The environment names the one updater that is to break a rule of determinism.
import { component, defineGame, f64, updater, write } from 'stagecue';

const Cell = component('Cell', { value: f64() });
const { sin } = Math;
let calls = 0;
const atLoad = Math.random();

const SINS: Record<string, (value: Record<number, number>, e: number) => unknown> = {
  innocent: (value, e) => (value[e] = e),
  dice: (value, e) => (value[e] = Math.random()),
  clock: (value, e) => (value[e] = Date.now() % 1),
  wave: (value, e) => (value[e] = sin(e)),
  counter: (value, e) => (value[e] = ++calls),
  trespass: (value, e) => (value[(e + 1) % 6] = 1),
  loaded: (value, e) => (value[e] = atLoad),
};

export default defineGame({
  updaters: ['innocent', process.env.STAGECUE_TEST_SIN ?? ''].map((name) =>
    updater(name, {
      parallel: name === 'trespass',
      each: { cell: write(Cell) },
      run({ cell }, { entities, tick }) {
        if (tick >= 4) for (const e of entities) SINS[name](cell.value, e);
      },
    }),
  ),
  scenes: {
    only: {
      setup({ spawn }) {
        for (let n = 0; n < 6; n++) spawn(Cell());
      },
    },
  },
  start: 'only',
});
