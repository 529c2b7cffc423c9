import { component, defineGame, f64, updater, write } from 'stagecue';

export const COUNT = 20_000;
export const startOf = (entity: number) => 0.1 + (0.8 * entity) / COUNT;

export function iterate(value: Record<number, number>, entities: Iterable<number>) {
  for (const e of entities) {
    let x = value[e];
    for (let n = 0; n < 1000; n++) x = 3.9 * x * (1 - x);
    value[e] = x;
  }
}

const Orbit = component('Orbit', { value: f64() });

export default defineGame({
  updaters: [
    updater('iterate', {
      parallel: true,
      each: { orbit: write(Orbit) },
      run: ({ orbit }, { entities }) => iterate(orbit.value, entities),
    }),
  ],
  scenes: {
    only: {
      setup({ spawn }) {
        for (let e = 0; e < COUNT; e++) spawn(Orbit({ value: startOf(e) }));
      },
    },
  },
  start: 'only',
});
