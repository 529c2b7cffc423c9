import { defineGame, store, updater, write } from 'stagecue';
import { statechart } from 'stagecue/machines';
import { assign, emit, setup } from 'xstate';

const sentryMachine = setup({
  types: {
    context: {} as { pace: number; shots: number },
    input: {} as { pace: number },
    events: {} as { type: 'stun' } | { type: 'spot'; distance: number },
    emitted: {} as { type: 'fired'; shots: number },
  },
  guards: { isNear: ({ event }) => event.type === 'spot' && event.distance < 50 },
  delays: { pace: ({ context }) => context.pace },
}).createMachine({
  id: 'sentry',
  context: ({ input }) => ({ pace: input.pace, shots: 0 }),
  initial: 'awake',
  states: {
    awake: {
      initial: 'watching',
      on: { stun: 'stunned' },
      states: {
        watching: { on: { spot: { guard: 'isNear', target: 'aiming' } } },
        aiming: {
          after: {
            pace: {
              target: 'watching',
              actions: [
                assign({ shots: ({ context }) => context.shots + 1 }),
                emit(({ context }) => ({ type: 'fired', shots: context.shots })),
              ],
            },
          },
        },
        before: { type: 'history' },
      },
    },
    stunned: { after: { 4: 'awake.before' } },
  },
});

const dayMachine = setup({}).createMachine({
  initial: 'day',
  states: { day: { after: { 7: 'night' } }, night: { after: { 5: 'day' } } },
});

export const Sentry = statechart('Sentry', sentryMachine, { input: { pace: 3 } });
export const Day = statechart('Day', dayMachine, { per: 'store' });
export const Tally = store('Tally', { shots: 0 });

const provoke = updater('provoke', {
  each: { sentry: Sentry },
  uses: { day: Day, shots: Sentry.emitted, tally: write(Tally) },
  run({ sentry, day, shots, tally }, { entities, random, emit, spawn, despawn }) {
    for (const e of entities) {
      if (Sentry.isIn(sentry, e, 'awake.watching')) emit(Sentry.send(e, { type: 'spot', distance: 100 * random(e) }));
      if (Day.isIn(day, 'night') && random(e) < 0.3) emit(Sentry.send(e, { type: 'stun' }));
    }
    for (const { entity, event } of shots) {
      tally.shots++;
      if (event.shots < 2) continue;
      despawn(entity);
      spawn(Sentry());
    }
  },
});

export default defineGame({
  updaters: [Sentry.updater, Day.updater, provoke],
  scenes: {
    level: {
      setup({ spawn }) {
        for (let pace = 1; pace <= 8; pace++) spawn(Sentry.from({ pace }));
      },
    },
  },
  start: 'level',
});
