// Timers, tweens and chains of children that come and go.
import { Body, ChildOf, SELF, Timer, Transform, Tween, Velocity } from 'stagecue';
import { defineGame, event, sequence, store, together, tween, updater, wait, write } from 'stagecue';

const Hatched = event<{ nest: number }>('Hatched');
const Landed = event<{ entity: number }>('Landed');
const Tally = store('Tally', { hatched: 0, landed: 0 });

const hatch = updater('hatch', {
  uses: { hatched: Hatched, tally: write(Tally) },
  run({ hatched, tally }, { spawn, random }) {
    for (const { nest } of hatched) {
      tally.hatched++;
      const play = sequence([
        tween(ChildOf, { by: { x: random() * 50 }, seconds: 0.1, ease: 'elasticOut' }),
        wait(0.05),
        together([
          tween(ChildOf, { to: { rotation: 2 }, seconds: 0.1, ease: 'sineInOut', yoyo: true }),
          tween(ChildOf, { to: { y: 9 }, seconds: 0.1, event: Landed({ entity: SELF }) }),
        ]),
      ]);
      const chick = spawn(Transform(), ChildOf({ parent: nest, x: 3 }), Tween({ play, despawn: true }));
      spawn(Transform(), ChildOf({ parent: chick, y: 4 }));
    }
  },
});

const land = updater('land', {
  stage: 'late',
  uses: { landed: Landed, tally: write(Tally), transform: Transform },
  run({ landed, tally, transform }) {
    for (const { entity } of landed) tally.landed += transform.x[entity];
  },
});

export default defineGame({
  updaters: [hatch, land],
  scenes: {
    only: {
      gravity: { x: 0, y: 100 },
      setup({ spawn }) {
        spawn(
          Transform(),
          Velocity({ x: 30 }),
          Body(),
          Timer({ seconds: 0.07, repeat: Infinity, event: Hatched({ nest: SELF }) }),
          Tween({ play: tween(Transform, { by: { rotation: 6 }, seconds: 0.4, repeat: Infinity }) }),
        );
      },
    },
  },
  start: 'only',
});
