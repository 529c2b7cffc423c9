// Heroes, and a pointer that leaves marks. It has no physics, so many matches of it are quick.
import { Transform, component, defineGame, i32, updater, write } from 'stagecue';
import { call, heroes, input, spawnHeroes } from './heroes.ts';

export const Mark = component('OnlineMark', { age: i32() });

const mark = updater('mark', {
  each: { mark: write(Mark) },
  run({ mark }, { entities, input, random, spawn, despawn }) {
    for (const e of entities) if (mark.age[e]++ > 20 + 20 * random(e)) despawn(e);
    for (let player = 0; player < 4; player++) {
      const own = input.player(player);
      if (own.pressed('mark')) spawn(Mark(), Transform({ x: own.pointer?.x ?? 0, y: own.pointer?.y ?? 0 }));
    }
  },
});

export default defineGame({
  input: { ...input, mark: ['MouseLeft'] },
  players: 4,
  pointer: true,
  updaters: [...heroes, mark],
  scenes: { field: { assets: [call], setup: spawnHeroes } },
  start: 'field',
});
