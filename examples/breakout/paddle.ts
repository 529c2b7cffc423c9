// paddle.ts
import { Collider, Shape, Transform, component, f32, math, updater, write, type SetupContext } from 'stagecue';
import { court } from './court.ts';

export const Paddle = component('Paddle', { speed: f32(640) });
export const HALF_PADDLE = 56;

export function spawnPaddle({ spawn }: SetupContext): void {
  const size = { width: 2 * HALF_PADDLE, height: 14 };
  spawn(Paddle(), Transform({ x: court.middle, y: 556 }), Shape({ ...size, color: 0xe8ecff }), Collider(size));
}

export const steer = updater('steer', {
  each: { paddle: Paddle, at: write(Transform) },
  run({ paddle, at }, { entities, input, dt }) {
    for (const e of entities) {
      const byKeys = at.x[e] + input.axis('steer') * paddle.speed[e] * dt;
      const x = input.pointer && input.pointerMoved ? input.pointer.x : byKeys;
      at.x[e] = math.clamp(x, court.left + HALF_PADDLE, court.right - HALF_PADDLE);
    }
  },
});
