// ball.ts
import { Body, ChildOf, Collider, Emitter, Shape, Text, Transform, Velocity, math } from 'stagecue';
import { all, component, contacts, event, updater, write, type Vec2 } from 'stagecue';
import { view } from './court.ts';
import { HALF_PADDLE, Paddle } from './paddle.ts';

export const Ball = component('Ball');
export const BallLost = event('BallLost');

const SPEED = { first: 380, gain: 12, most: 680 };
const upwards = (speed: number, tilt: number): Vec2 => math.vec2.rotate({ x: 0, y: -speed }, tilt);

export const serve = updater('serve', {
  uses: { balls: all(Ball), waiting: all(Ball, ChildOf), paddles: all(Paddle) },
  run({ balls, waiting, paddles }, { input, random, spawn, add, remove }) {
    if (balls.length === 0) {
      const onPaddle = ChildOf({ parent: paddles[0], y: -18 });
      const hint = Text({ value: 'Space or tap to serve', anchorY: 2, alpha: 0.6 });
      spawn(Ball(), Transform(), Shape({ radius: 8, layer: 1 }), Collider({ radius: 8 }), onPaddle, hint);
    }
    if (!input.pressed('serve')) return;
    for (const e of waiting) {
      const trail = Emitter({ rate: 120, life: 0.25, speed: 0, size: 14, endScale: 0, color: 0x4cc9f0 });
      remove(e, ChildOf);
      remove(e, Text);
      add(e, Body({ bounce: 1 }), Velocity(upwards(SPEED.first, random() - 0.5)), trail);
    }
  },
});

export const rebound = updater('rebound', {
  stage: 'late',
  uses: { hits: contacts(Ball, Paddle), at: Transform, velocity: write(Velocity) },
  run({ hits, at, velocity }) {
    for (const { a: ball, b: paddle, phase } of hits) {
      if (phase !== 'begin') continue;
      const speed = Math.min(math.hypot(velocity.x[ball], velocity.y[ball]) + SPEED.gain, SPEED.most);
      const { x, y } = upwards(speed, (at.x[ball] - at.x[paddle]) / HALF_PADDLE);
      velocity.x[ball] = x;
      velocity.y[ball] = y;
    }
  },
});

export const fall = updater('fall', {
  each: { ball: Ball, at: Transform },
  run({ at }, { entities, despawn, emit }) {
    for (const e of entities) {
      if (at.y[e] < view.height + 60) continue;
      despawn(e);
      emit(BallLost());
    }
  },
});
