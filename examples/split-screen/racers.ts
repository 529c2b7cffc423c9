import {
  Blend,
  Body,
  ChildOf,
  Collider,
  Emitter,
  Shape,
  Transform,
  Velocity,
  math,
  updater,
  write,
  type Entity,
  type SetupContext,
} from 'stagecue';
import { STARTS } from './field.ts';
import { Racer, Round, SEATS } from './state.ts';

const RADIUS = 18;
const THRUST = 1300;
const DRAG = 3.6;
const DASH_SPEED = 900;
const RECHARGE_SECONDS = 1.5;
/** A racer rams for as long as its charge is below this. */
export const DASHING = 0.25;

export function spawnRacer({ spawn }: SetupContext, player: number): Entity {
  const [start, { color }] = [STARTS[player], SEATS[player]];
  spawn(Transform(start), Shape({ radius: 40, outline: 3, color, alpha: 0.3, layer: -1 }));
  const parent = spawn(
    Racer({ player }),
    Transform({ ...start, rotation: start.x < 0 ? 0 : Math.PI }),
    Velocity(),
    Body({ bounce: 0.8 }),
    Collider({ radius: RADIUS, solid: true }),
    Shape({ radius: RADIUS, color, layer: 4 }),
    Emitter({ color, life: 0.45, speed: 30, radius: 6, size: 16, endScale: 0.1, alpha: 0.5, blend: Blend.add }),
  );
  spawn(Transform(), ChildOf({ parent, x: 1 }), Shape({ radius: 11, sides: 3, color: 0x060414, layer: 5 }));
  spawn(Transform(), ChildOf({ parent }), Shape({ radius: RADIUS + 5, outline: 2, color, alpha: 0.5, layer: 4 }));
  return parent;
}

export const drive = updater('drive', {
  each: { racer: write(Racer), at: write(Transform), velocity: write(Velocity), trail: write(Emitter) },
  uses: { round: Round },
  run({ racer, at, velocity, trail, round }, { entities, input, dt }) {
    for (const e of entities) {
      const controls = input.player(racer.player[e]);
      const steer = round.phase === 'over' ? { x: 0, y: 0 } : controls.vector('steer');
      if (steer.x !== 0 || steer.y !== 0) at.rotation[e] = math.vec2.angle(steer);
      velocity.x[e] += (steer.x * THRUST - velocity.x[e] * DRAG) * dt;
      velocity.y[e] += (steer.y * THRUST - velocity.y[e] * DRAG) * dt;

      racer.charge[e] = Math.min(1, racer.charge[e] + dt / RECHARGE_SECONDS);
      if (round.phase !== 'over' && racer.charge[e] === 1 && controls.pressed('dash')) {
        racer.charge[e] = 0;
        velocity.x[e] = math.cos(at.rotation[e]) * DASH_SPEED;
        velocity.y[e] = math.sin(at.rotation[e]) * DASH_SPEED;
      }
      trail.rate[e] = racer.charge[e] < DASHING ? 240 : 60 * math.vec2.length(steer);
    }
  },
});
