// Enough colliders for seven strips, of sizes a hundredfold apart, with bodies and spatial queries among them.
import {
  Body,
  Collider,
  ExtraColliders,
  Transform,
  Velocity,
  component,
  contacts,
  defineGame,
  f32,
  past,
  space,
  store,
  updater,
  write,
} from 'stagecue';

const Scout = component('Scout', { sensed: f32() });
const Seen = store('Seen', { contacts: 0, blocked: 0 });

const sense = updater('sense', {
  parallel: true,
  each: { scout: write(Scout), at: past(Transform) },
  uses: { around: past(space(Body)) },
  run({ scout, at, around }, { entities }) {
    for (const e of entities) {
      const here = { x: at.x[e], y: at.y[e] };
      scout.sensed[e] += around.inRadius(here, 300).length + (around.nearest(here) ?? 0);
      scout.sensed[e] += around.ray(here, { x: 0, y: 0 })?.distance ?? 0;
    }
  },
});

const count = updater('count', {
  stage: 'late',
  uses: { hits: contacts(), seen: write(Seen) },
  run({ hits, seen }, { despawn }) {
    const blocked = [...hits].filter((contact) => contact.blocked);
    Object.assign(seen, { contacts: hits.length, blocked: blocked.length });
    if (blocked.length > 0) despawn(blocked[0].a);
  },
});

export default defineGame({
  updaters: [sense, count],
  scenes: {
    field: {
      gravity: { x: 0, y: 500 },
      setup({ spawn, random }) {
        for (let n = 0; n < 28_500; n++) {
          const size = n % 500 === 0 ? 400 : 4 + 12 * random();
          const still = n % 7 === 0;
          spawn(
            Transform({ x: 6000 * random(), y: 6000 * random() }),
            Collider({
              width: size,
              height: size,
              radius: n % 3 ? 0 : size / 2,
              static: still,
              solid: n % 2 === 0,
              continuous: n % 11 === 0,
            }),
            ...(still ? [] : [Velocity({ x: 600 * random() - 300, y: 600 * random() - 300 })]),
            ...(!still && n % 40 === 0 ? [Body({ bounce: 0.5 })] : []),
            ...(n % 100 === 1 ? [Scout(), ExtraColliders({ list: [{ radius: 9, offsetX: 900 }] })] : []),
          );
        }
      },
    },
  },
  start: 'field',
});
