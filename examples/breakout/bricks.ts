// bricks.ts
import { Blend, Collider, Emitter, Shape, Timer, Transform, Tween, tween, type SetupContext } from 'stagecue';
import { component, contacts, event, i32, updater } from 'stagecue';
import { Ball } from './ball.ts';
import { court } from './court.ts';

export const Brick = component('Brick', { points: i32() });
export const BrickBroken = event<{ points: number }>('BrickBroken');

const COLORS = [0xff5d73, 0xff9f45, 0xffd166, 0x6ee7a0, 0x4cc9f0];
const SPARKS = { burst: 40, size: 12, life: 0.7, speed: 240, gravityY: 500, endScale: 0.2, blend: Blend.add };

export function spawnBricks({ spawn }: SetupContext): void {
  const size = { width: 70, height: 22 };
  COLORS.forEach((color, row) => {
    for (let column = 0; column < 10; column++) {
      const delay = (row + column) / 40;
      spawn(
        Brick({ points: 10 * (COLORS.length - row) }),
        Transform({ x: court.middle + (column - 4.5) * 75, y: 130 + row * 27, scaleY: 0 }),
        Shape({ ...size, color }),
        Collider({ ...size, solid: true, static: true }),
        Tween({ play: tween(Transform, { to: { scaleY: 1 }, seconds: 0.3, delay, ease: 'backOut' }) }),
      );
    }
  });
}

export const smash = updater('smash', {
  stage: 'late',
  uses: { hits: contacts(Brick, Ball), brick: Brick, at: Transform, shape: Shape },
  run({ hits, brick, at, shape }, { spawn, despawn, emit }) {
    for (const { a: e, phase } of hits) {
      if (phase !== 'begin') continue;
      const sparks = Emitter({ ...SPARKS, color: shape.color[e] });
      spawn(Transform({ x: at.x[e], y: at.y[e] }), sparks, Timer({ seconds: 1, despawn: true }));
      emit(BrickBroken({ points: brick.points[e] }));
      despawn(e);
    }
  },
});
