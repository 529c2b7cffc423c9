import { Transform, Velocity, all, math, past, space, updater, write, type Vec2 } from 'stagecue';
import { BREEDS } from '../breeds.ts';
import { inside } from '../floor.ts';
import { pointOf } from '../geometry.ts';
import { Enemy, Ship, Wave } from '../state.ts';

const { vec2 } = math;

const SIGHT = 80;

/** What the flock chases when there is no ship: a point that circles the middle. */
function lure(seconds: number): Vec2 {
  return { x: 440 * math.cos(seconds * 0.35), y: 230 * math.sin(seconds * 0.35) };
}

// Each range writes only its own enemies and sees the rest as they were at the last swap,
// so the flock flies the same way however it is split.
export const flock = updater('flock', {
  parallel: true,
  each: { enemy: Enemy, at: write(Transform), velocity: write(Velocity) },
  uses: { wasAt: past(Transform), wasGoing: past(Velocity), swarm: past(space(Enemy)), ships: all(Ship), wave: Wave },
  run({ enemy, at, velocity, wasAt, wasGoing, swarm, ships, wave }, { entities, tick, dt, random }) {
    const [ship] = ships;
    const prey = ship === undefined ? lure(tick * dt) : pointOf(wasAt, ship);
    const haste = 1 + 0.04 * wave.number;

    for (const e of entities) {
      const { size, speed, agility, herding } = BREEDS[enemy.breed[e]];
      const place = pointOf(at, e);
      const wish = vec2.normalize(vec2.subtract(prey, place));
      const urge = (way: Vec2, weight: number): Vec2 => vec2.add(wish, vec2.scale(way, weight), wish);

      const near = swarm.inRadius(place, SIGHT, { except: e });
      for (const other of near) {
        const offset = vec2.subtract(pointOf(wasAt, other), place);
        const room = size + BREEDS[enemy.breed[other]].size;
        const separation = 4 * Math.max(0, 1 - vec2.length(offset) / room);
        const kinship = enemy.breed[other] === enemy.breed[e] ? herding / near.length : 0;
        urge(vec2.normalize(offset), 0.3 * kinship - separation);
        urge(vec2.normalize(pointOf(wasGoing, other)), 0.8 * kinship);
      }
      urge(vec2.subtract(inside(place, 20), place), 0.1);
      urge({ x: random(e) - 0.5, y: random(e) - 0.5 }, 1);

      const wanted = vec2.scale(vec2.normalize(wish), speed * haste);
      velocity.x[e] = math.lerp(velocity.x[e], wanted.x, agility * dt);
      velocity.y[e] = math.lerp(velocity.y[e], wanted.y, agility * dt);
      at.rotation[e] = vec2.angle(pointOf(velocity, e));
    }
  },
});
