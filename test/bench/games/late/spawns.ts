// About 10,000 shots are alive. Their number swells and falls, so a rollback often goes back to fewer entities.
import { Sprite, Transform, Velocity, component, defineGame, i32, updater, write } from 'stagecue';

const Shot = component('Shot', { life: i32() });

const expire = updater('expire', {
  each: { shot: write(Shot) },
  run({ shot }, { entities, despawn }) {
    for (const e of entities) if (--shot.life[e] === 0) despawn(e);
  },
});

const fire = updater('fire', {
  run(_, { input, random, spawn, tick }) {
    for (let n = (input.held('push') ? 220 : 180) + (tick >> 5); n > 0; n--) {
      const life = 25 + Math.floor(50 * random());
      spawn(Shot({ life }), Transform({ x: n }), Velocity({ x: 60 * random(), y: 60 }), Sprite());
    }
  },
});

export default defineGame({
  input: { push: ['Space'] },
  updaters: [expire, fire],
  scenes: { only: {} },
  start: 'only',
});
