import { component, defineGame, i32, updater, write } from 'stagecue';

const counters = Array.from({ length: 10 }, (_, n) => component(`Counter${n}`, { count: i32() }));

export default defineGame({
  updaters: counters.map((Counter, n) =>
    updater(`count${n}`, {
      each: { counter: write(Counter) },
      run({ counter }, { entities }) {
        for (const e of entities) counter.count[e]++;
      },
    }),
  ),
  scenes: { only: { setup: ({ spawn }) => void spawn(...counters.map((Counter) => Counter())) } },
  start: 'only',
});
