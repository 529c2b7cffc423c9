import { Collider, Shape, Transform, Velocity, math, past, space, updater, write } from 'stagecue';
import type { Input, Part, Space, Vec2 } from 'stagecue';
import { flash, light } from '../effects.ts';
import { inside } from '../floor.ts';
import { pointOf, polar, type Points } from '../geometry.ts';
import { IMAGES } from '../images.ts';
import { Bullet, Enemy, Fading, Ship } from '../state.ts';
import { COLOR } from '../theme.ts';

const { vec2 } = math;

const SPEED = 280;
const GRIP = 10;
const BULLET_SPEED = 780;
const LOCK_RANGE = 380;

/** Keys point only eight ways, so a shot bends by up to this angle to cover the gaps. */
const ASSIST = Math.PI / 7;

/** Seconds between shots. Aiming by hand is rewarded. */
const RELOAD = { aimed: 0.08, locked: 0.13 };

function stick(input: Input, left: string, right: string, up: string, down: string): Vec2 {
  const axis = (less: string, more: string): number => input.axis(more) - input.axis(less);
  const way = { x: axis(left, right), y: axis(up, down) };
  return vec2.length(way) > 1 ? vec2.normalize(way) : way;
}

/** The bearing of the nearest enemy within `ASSIST` of `aim`. With no aim, every enemy is within it. */
function lockOn(swarm: Space, at: Points, from: Vec2, aim: Vec2): number | undefined {
  const [nearest] = swarm
    .inRadius(from, LOCK_RANGE)
    .map((other) => vec2.subtract(pointOf(at, other), from))
    .filter((offset) => Math.abs(vec2.angleBetween(aim, offset)) <= ASSIST)
    .sort((a, b) => vec2.length(a) - vec2.length(b));
  return nearest && vec2.angle(nearest);
}

function bullet(muzzle: Vec2, rotation: number, color: number): Part[] {
  return [
    Bullet(),
    Transform({ ...muzzle, rotation, scaleX: 0.6, scaleY: 0.7 }),
    Velocity(polar(rotation, BULLET_SPEED)),
    Collider({ width: 14, height: 14 }),
    light(IMAGES.streak, color),
    Fading({ left: 0.65, fade: 0.1 }),
  ];
}

export const pilot = updater('pilot', {
  each: { ship: write(Ship), at: write(Transform), velocity: write(Velocity), bubble: write(Shape) },
  uses: { swarm: past(space(Enemy)) },
  run({ ship, at, velocity, bubble, swarm }, { entities, input, dt, spawn, random }) {
    for (const e of entities) {
      for (const timer of [ship.reload, ship.spread, ship.immune]) timer[e] = Math.max(0, timer[e] - dt);
      bubble.alpha[e] = Math.min(1, ship.immune[e]);

      const move = stick(input, 'left', 'right', 'up', 'down');
      const place = inside(pointOf(at, e), 22);
      at.x[e] = place.x;
      at.y[e] = place.y;
      velocity.x[e] = math.lerp(velocity.x[e], move.x * SPEED, GRIP * dt);
      velocity.y[e] = math.lerp(velocity.y[e], move.y * SPEED, GRIP * dt);
      if (vec2.length(move) > 0) spawn(...flash(vec2.subtract(place, vec2.scale(move, 8)), COLOR.violet, 0.6));

      const aim = stick(input, 'fireLeft', 'fireRight', 'fireUp', 'fireDown');
      const aimed = vec2.length(aim) > 0;
      if (!aimed && !input.held('fireNearest')) {
        at.rotation[e] += vec2.angleBetween(polar(at.rotation[e], 1), move) * 14 * dt;
        continue;
      }
      at.rotation[e] = lockOn(swarm, at, place, aim) ?? (aimed ? vec2.angle(aim) : at.rotation[e]);
      if (ship.reload[e] > 0) continue;

      ship.reload[e] = aimed ? RELOAD.aimed : RELOAD.locked;
      const muzzle = vec2.add(place, polar(at.rotation[e], 16));
      const [color, fan] = ship.spread[e] > 0 ? [COLOR.yellow, [-0.17, 0, 0.17]] : [COLOR.cyan, [0]];
      for (const turn of fan) spawn(...bullet(muzzle, at.rotation[e] + turn + (random() - 0.5) * 0.12, color));
      spawn(...flash(muzzle, color, 0.5));
    }
  },
});
