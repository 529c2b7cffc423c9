import { Body, Collider, Transform, Velocity, component, defineGame, f32, store, updater, write } from 'stagecue';
import { statechart } from 'stagecue/machines';
import { createMachine } from 'xstate';

const Thief = component('Thief', { load: f32(1) });
const Purse = store('Purse', { coins: 0 });

const Alarm = statechart(
  'Alarm',
  createMachine({
    initial: 'quiet',
    states: { quiet: { on: { trip: 'ringing' } }, ringing: { initial: 'loud', states: { loud: {} } } },
  }),
  { per: 'store' },
);

const enter = updater('enter', {
  run(_, { input, switchScene }) {
    if (input.pressed('enter')) switchScene('vault');
  },
});

/** Each key has a bug of another kind. */
const rob = updater('rob', {
  each: { thief: write(Thief), velocity: write(Velocity) },
  uses: { purse: write(Purse) },
  run({ thief, velocity, purse }, { entities: [e], input }) {
    if (input.pressed('take')) purse.coins++;
    if (input.pressed('pay')) purse.coins--;
    if (input.pressed('weigh') && purse.coins === 2) thief.load[e] = 0 / 0;
    if (input.pressed('run') && purse.coins === 1) velocity.x[e] = -900;
    if (purse.coins === 3) throw new Error('The purse has burst.');
  },
});

const sulk = updater('sulk', { run() {} });

export default defineGame({
  tickRate: 8,
  input: { enter: ['Enter'], take: ['KeyT'], pay: ['KeyP'], weigh: ['KeyW'], run: ['KeyR'] },
  scenes: {
    street: { updaters: [enter] },
    vault: {
      updaters: [rob, Alarm.updater],
      setup: ({ spawn }) => void spawn(Thief(), Transform({ x: 9, y: 9 }), Velocity(), Body(), Collider({ radius: 4 })),
    },
    jail: { updaters: [sulk] },
  },
  start: 'street',
  explore: { invariants: { 'there is no debt': ({ read }) => read(Purse).coins >= 0 } },
});
