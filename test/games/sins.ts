// The environment names the one updater that is to break a rule of determinism.
import { component, defineGame, f64, store, updater, write } from 'stagecue';

const Cell = component('Cell', { value: f64() });
const Sin = store('Sin', { name: '' });
const { sin } = Math;
let calls = 0;
const atLoad = Math.random();

const SINS: Record<string, (value: Record<number, number>, e: number) => unknown> = {
  dice: (value, e) => (value[e] = Math.random()),
  clock: (value, e) => (value[e] = Date.now() % 1),
  wave: (value, e) => (value[e] = sin(e)),
  counter: (value, e) => (value[e] = ++calls),
  trespass: (value, e) => (value[(e + 1) % 6] = 1),
  loaded: (value, e) => (value[e] = atLoad),
};

export default defineGame({
  updaters: Object.entries(SINS).map(([name, commit]) =>
    updater(name, {
      parallel: name === 'trespass',
      each: { cell: write(Cell) },
      uses: { chosen: Sin },
      run({ cell, chosen }, { entities, tick }) {
        if (chosen.name === name && tick >= 4) for (const e of entities) commit(cell.value, e);
      },
    }),
  ),
  scenes: {
    only: {
      setup({ spawn, edit }) {
        edit(Sin).name = process.env.STAGECUE_TEST_SIN ?? '';
        for (let n = 0; n < 6; n++) spawn(Cell());
      },
    },
  },
  start: 'only',
});
