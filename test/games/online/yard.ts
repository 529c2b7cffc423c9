// Up to 16 heroes push balls about. A hero that touches one makes a sound, which a guess can get wrong.
import {
  Body,
  Collider,
  PlaySound,
  Transform,
  Velocity,
  component,
  contacts,
  defineGame,
  sound,
  updater,
} from 'stagecue';
import { Hero, call, embody, heroes, input, spawnHeroes } from './heroes.ts';

export const Ball = component('OnlineBall');
const bump = sound('bump', new URL('../sounds/piped.wav', import.meta.url));

const touch = updater('touch', {
  stage: 'late',
  uses: { touching: contacts(Hero, Ball), hero: Hero },
  run({ touching, hero }, { emit }) {
    for (const { a, phase } of touching)
      if (phase === 'begin') emit(PlaySound({ sound: bump.id, group: `player ${hero.player[a]}` }));
  },
});

export default defineGame({
  input,
  players: 16,
  updaters: [...heroes, embody, touch],
  scenes: {
    yard: {
      assets: [call, bump],
      setup(context) {
        spawnHeroes(context);
        for (let n = 0; n < 12; n++) {
          const at = Transform({ x: 40 + 20 * n, y: 180 + 30 * (n % 2) });
          context.spawn(Ball(), at, Velocity({ y: -30 }), Body(), Collider({ radius: 8, solid: true }));
        }
      },
    },
  },
  start: 'yard',
});
