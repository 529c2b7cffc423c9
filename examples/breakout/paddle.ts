// paddle.ts
import { Collider, Shape, Transform, component, f32, math, updater, write, type SetupContext } from 'stagecue';
import { court } from './court.ts';

export const Paddle = component('Paddle', { speed: f32(640), pointerX: f32() });
export const HALF_PADDLE = 56;

export function spawnPaddle({ spawn }: SetupContext): void {
  const size = { width: 2 * HALF_PADDLE, height: 14 };
  spawn(Paddle(), Transform({ x: court.middle, y: 556 }), Shape({ ...size, color: 0xe8ecff }), Collider(size));
}

export const steer = updater('steer', {
  each: { paddle: write(Paddle), at: write(Transform) },
  run({ paddle, at }, { entities, input, dt }) {
    const [pointer] = input.pointers;
    for (const e of entities) {
      let x = at.x[e] + input.axis('steer') * paddle.speed[e] * dt;
      // A pointer at rest leaves the paddle to the keys.
      if (pointer && Math.abs(pointer.x - paddle.pointerX[e]) >= 1) x = paddle.pointerX[e] = pointer.x;
      at.x[e] = math.clamp(x, court.left + HALF_PADDLE, court.right - HALF_PADDLE);
    }
  },
});
