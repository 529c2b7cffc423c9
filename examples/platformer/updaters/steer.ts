import { Animation, Body, PlaySound, Sprite, Teleport, Transform, Velocity, math, updater, write } from 'stagecue';
import { FALL, IDLE, JUMP, RUN, sounds } from '../assets.ts';
import { CREAM, sparks } from '../looks.ts';
import { Hero, Level, Phase } from '../state.ts';

const RUN_SPEED = 110;
const JUMP_SPEED = 320;
const FALL_SPEED = 340;
const GRIP = { floor: 1100, air: 750 };
const COYOTE_TICKS = 6;
const BUFFER_TICKS = 7;
/** Gravity is this much stronger on the way up once the button is let go, so that a tap is a hop. */
const CUT_SHORT = 3;

export const steer = updater('steer', {
  each: {
    hero: write(Hero),
    at: write(Transform),
    velocity: write(Velocity),
    body: write(Body),
    sprite: write(Sprite),
    animation: write(Animation),
  },
  uses: { level: Level },
  run(
    { hero, at, velocity, body, sprite, animation, level },
    { entities, input, dt, tick, spawn, add, emit, openOverlay, switchScene },
  ) {
    if (input.pressed('pause')) openOverlay('paused');
    for (const e of entities) {
      if (hero.phase[e] !== Phase.playing) {
        velocity.x[e] = velocity.y[e] = body.gravityScale[e] = 0;
        sprite.alpha[e] = hero.phase[e] === Phase.hurt ? 0 : Math.max(0, sprite.alpha[e] - 3 * dt);
        if (--hero.wait[e] !== 0) continue;
        if (hero.phase[e] === Phase.leaving) {
          switchScene(level.next);
          continue;
        }
        [at.x[e], at.y[e]] = [hero.homeX[e], hero.homeY[e]];
        hero.phase[e] = Phase.playing;
        hero.buffer[e] = 0;
        sprite.alpha[e] = 1;
        add(e, Teleport({ tick }));
        continue;
      }

      const way = input.axis('run');
      const grip = (body.onFloor[e] ? GRIP.floor : GRIP.air) * dt;
      velocity.x[e] += math.clamp(way * RUN_SPEED - velocity.x[e], -grip, grip);

      hero.coyote[e] = body.onFloor[e] ? COYOTE_TICKS : Math.max(0, hero.coyote[e] - 1);
      hero.buffer[e] = input.pressed('jump') ? BUFFER_TICKS : Math.max(0, hero.buffer[e] - 1);
      if (hero.coyote[e] > 0 && hero.buffer[e] > 0) {
        hero.coyote[e] = hero.buffer[e] = 0;
        velocity.y[e] = -JUMP_SPEED;
        emit(PlaySound({ sound: sounds.jump.id, volume: 0.6 }));
        spawn(...sparks(at.x[e], at.y[e] + 8, CREAM, 5, 35));
      }
      body.gravityScale[e] = velocity.y[e] < 0 && !input.held('jump') ? CUT_SHORT : 1;
      velocity.y[e] = Math.min(velocity.y[e], FALL_SPEED);

      if (way !== 0) sprite.flipX[e] = Number(way < 0);
      if (body.onFloor[e]) animation.name[e] = way === 0 ? IDLE : RUN;
      else animation.name[e] = velocity.y[e] < 0 ? JUMP : FALL;
    }
  },
});
