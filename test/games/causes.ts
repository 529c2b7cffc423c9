// A game in which each kind of cause changes something, at a tick that its code names.
import {
  Body,
  ChildOf,
  Collider,
  Timer,
  Transform,
  Tween,
  Velocity,
  component,
  data,
  defineGame,
  i32,
  ref,
  store,
  tween,
  updater,
  write,
} from 'stagecue';
import { statechart } from 'stagecue/machines';
import { createMachine } from 'xstate';

export const Purse = store('Purse', { coins: 0, items: [{ name: 'rope', count: 1 }], seen: 0 });
export const Life = component('CausesLife', { hp: i32(10), foe: ref(), notes: data({ hurt: [] as number[] }) });

const machine = createMachine({
  initial: 'calm',
  states: {
    calm: { on: { alarm: 'alert' } },
    alert: { initial: 'looking', states: { looking: { after: { 50: 'chasing' } }, chasing: {} } },
  },
});
export const Guard = statechart('CausesGuard', machine);
export const Siren = statechart('CausesSiren', machine, { per: 'store' });

/** The entities of the first scene, in the order of their spawning. */
export const [HERO, PARENT, CHILD, GRANDCHILD, SPARK, CRATE, DOOR, FIRST_GUARD, SECOND_GUARD] = Array(9).keys();

const earn = updater('earn', {
  uses: { purse: write(Purse) },
  run({ purse }, { input, tick }) {
    if (input.pressed('earn')) purse.coins += 5;
    if (tick === 4) purse.items[0].count++;
  },
});

const tax = updater('tax', {
  after: [earn],
  uses: { purse: write(Purse) },
  run({ purse }, { input }) {
    if (input.pressed('earn')) purse.coins -= 1;
  },
});

const hurt = updater('hurt', {
  stage: 'late',
  parallel: true,
  each: { life: write(Life) },
  run({ life }, { entities, tick }) {
    for (const e of tick === 3 ? entities : []) {
      life.hp[e] -= 4;
      life.notes[e].hurt.push(tick);
    }
  },
});

const onPage = updater('onPage', {
  thread: 'main',
  stage: 'late',
  uses: { purse: write(Purse) },
  run({ purse }, { tick }) {
    if (tick === 2) purse.seen = 1;
  },
});

const direct = updater('direct', {
  run(_, { tick, input, add, remove, spawn, despawn, emit, switchScene, openOverlay, closeOverlay }) {
    if (tick === 5) despawn(PARENT);
    if (tick === 6) add(HERO, Life({ hp: 99 }));
    if (tick === 7) remove(HERO, Life);
    if (tick === 8) spawn(Life({ hp: 1 }));
    if (tick === 9) despawn(spawn(Life()));
    if (tick === 10) emit(Siren.send({ type: 'alarm' }));
    if (tick === 20) emit(Guard.send(SECOND_GUARD, { type: 'alarm' }));
    if (tick === 30) emit(Guard.send(FIRST_GUARD, { type: 'alarm' }));
    if (input.pressed('leave')) switchScene('cellar');
    if (input.pressed('open')) openOverlay('menu');
    if (input.pressed('close')) closeOverlay();
  },
});

export default defineGame({
  input: { earn: ['KeyE'], leave: ['KeyL'], open: ['KeyO'], close: ['KeyC'] },
  updaters: [earn, tax, hurt, onPage, Guard.updater, Siren.updater],
  always: [direct],
  scenes: {
    yard: {
      gravity: { x: 0, y: 600 },
      setup({ spawn }) {
        spawn(Transform(), Velocity({ x: 60 }), Life());
        spawn(Transform());
        spawn(Transform(), ChildOf({ parent: PARENT }));
        spawn(Transform(), ChildOf({ parent: CHILD }));
        spawn(Timer({ seconds: 0.2, despawn: true }));
        spawn(Transform({ x: 200 }), Velocity(), Body(), Collider({ radius: 4, solid: true }));
        spawn(Transform(), Tween({ play: tween(Transform, { by: { rotation: 1 }, seconds: 1 }) }));
        spawn(Guard(), Life({ foe: PARENT }));
        spawn(Guard());
      },
    },
    cellar: { setup: ({ edit }) => void (edit(Purse).coins = 100) },
    menu: { setup: ({ spawn }) => void spawn(Life({ hp: 77 })) },
  },
  start: 'yard',
});
