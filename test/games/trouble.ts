// Each key makes an updater go wrong in another way, after it has already changed the world.
import { Transform, Velocity, component, defineGame, i32, store, updater, write } from 'stagecue';

const Counter = component('Counter', { count: i32() });
const Log = store('Log', { ticks: 0 });

const misbehave = updater('misbehave', {
  each: { counter: write(Counter) },
  uses: { log: write(Log) },
  run({ counter, log }, { entities, input, spawn }) {
    for (const e of entities) counter.count[e]++;
    log.ticks++;
    spawn(Transform());
    if (input.held('throw')) throw new RangeError('<b>out of cheese</b>');
    if (input.held('exit')) process.exit(3);
    while (input.held('hang')) for (const e of entities) counter.count[e]++;
  },
});

const misbehaveLate = updater('misbehaveLate', {
  stage: 'late',
  run(_, { input }) {
    if (input.held('throwLate')) throw new Error('too late');
  },
});

export default defineGame({
  input: { throw: ['KeyT'], throwLate: ['KeyL'], hang: ['KeyH'], exit: ['KeyX'] },
  updaters: [misbehave, misbehaveLate],
  scenes: { only: { setup: ({ spawn }) => void spawn(Counter(), Transform(), Velocity({ x: 60 })) } },
  start: 'only',
});
