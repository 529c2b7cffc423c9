import { Transform, Velocity, all, flowField, math, tiles, updater, write } from 'stagecue';
import { maps } from '../assets.ts';
import { BREEDS } from '../breeds.ts';
import { Hero, Monster, Reeling, type Place } from '../state.ts';
import { King } from './king.ts';

/** A monster comes for a hero who is within this many steps. */
const HEARING = 6;

export const chaseIn = (place: Place): ReturnType<typeof updater> =>
  updater(`chase in ${place}`, {
    each: { monster: Monster, at: Transform, velocity: write(Velocity) },
    without: [Reeling, King],
    uses: { map: tiles(maps[place]), heroes: all(Hero) },
    run({ monster, at, velocity, map, heroes: [hero] }, { entities, tick }) {
      const goal = { x: at.x[hero], y: at.y[hero] };
      const field = flowField(map, map.worldToCell(goal), { diagonal: true, maxCost: HEARING });
      for (const e of entities) {
        const { speed, weave } = BREEDS[monster.breed[e]];
        const here = { x: at.x[e], y: at.y[e] };
        const near = math.vec2.distance(here, goal) < 24;
        const way = near ? math.vec2.normalize(math.vec2.subtract(goal, here)) : field.direction(here);
        const { x, y } = math.vec2.rotate(way ?? { x: 0, y: 0 }, weave * math.sin(tick / 9 + e));
        [velocity.x[e], velocity.y[e]] = [speed * x, speed * y];
      }
    },
  });
