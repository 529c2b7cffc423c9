import { Animation, Body, PlaySound, Sprite, Velocity, math, updater, write } from 'stagecue';
import { FALL, IDLE, JUMP, RUN, sounds } from './assets';
import { Hero } from './state';

const RUN_SPEED = 110;
const ACCELERATION = 1000;
const JUMP_SPEED = 320;
const GRACE_TICKS = 6;

export const steer = updater('steer', {
  each: {
    hero: write(Hero),
    body: write(Body),
    velocity: write(Velocity),
    sprite: write(Sprite),
    animation: write(Animation),
  },
  run({ hero, body, velocity, sprite, animation }, { entities, input, dt, emit, openOverlay }) {
    if (input.pressed('pause')) openOverlay('paused');
    const direction = input.axis('run');
    for (const e of entities) {
      velocity.x[e] += math.clamp(direction * RUN_SPEED - velocity.x[e], -ACCELERATION * dt, ACCELERATION * dt);

      hero.coyoteTicks[e] = body.onFloor[e] ? GRACE_TICKS : Math.max(0, hero.coyoteTicks[e] - 1);
      hero.bufferTicks[e] = input.pressed('jump') ? GRACE_TICKS : Math.max(0, hero.bufferTicks[e] - 1);
      if (hero.coyoteTicks[e] > 0 && hero.bufferTicks[e] > 0) {
        hero.coyoteTicks[e] = hero.bufferTicks[e] = 0;
        velocity.y[e] = -JUMP_SPEED;
        emit(PlaySound({ sound: sounds.jump.id }));
      }
      // Letting go of the button cuts the jump short.
      body.gravityScale[e] = velocity.y[e] < 0 && !input.held('jump') ? 3 : 1;

      if (direction !== 0) sprite.flipX[e] = Number(direction < 0);
      if (body.onFloor[e]) animation.name[e] = direction === 0 ? IDLE : RUN;
      else animation.name[e] = velocity.y[e] < 0 ? JUMP : FALL;
    }
  },
});
