import { Animation, Body, PlaySound, Sprite, Velocity, math, updater, write } from 'stagecue';
import { FALL, IDLE, JUMP, RUN, sounds } from '../assets.ts';
import { Intent, Miner, Trip } from '../state.ts';

const [SPEED, GRIP, LEAP, FASTEST_FALL, WALL_SLIDE] = [92, 14, 255, 330, 70];

/** The ticks for which a jump still counts after leaving a ledge, or before landing. */
const GRACE = 6;

export const move = updater('move', {
  each: {
    miner: write(Miner),
    intent: Intent,
    body: Body,
    velocity: write(Velocity),
    sprite: write(Sprite),
    animation: write(Animation),
  },
  uses: { trip: Trip },
  run({ miner, intent, body, velocity, sprite, animation, trip }, { entities, emit }) {
    for (const e of entities) {
      for (const timer of [miner.footing, miner.jumpWish, miner.reeling, miner.safe, miner.buildWait])
        if (timer[e] > 0) timer[e]--;
      const run = intent.run[e];
      if (!miner.reeling[e]) velocity.x[e] += math.clamp(SPEED * run - velocity.x[e], -GRIP, GRIP);
      if (trip.health === 0) continue;

      // A wall that he presses against is a footing too, so that no shaft is a trap.
      const clings = body.onWall[e] * run > 0;
      if (body.onFloor[e] || (clings && velocity.y[e] > -40)) miner.footing[e] = GRACE;
      if (intent.jump[e]) miner.jumpWish[e] = GRACE;
      if (miner.footing[e] && miner.jumpWish[e]) {
        miner.footing[e] = miner.jumpWish[e] = 0;
        velocity.y[e] = -LEAP;
        emit(PlaySound({ sound: sounds.leap.id, volume: 0.4 }));
      }
      if (velocity.y[e] < 0 && !intent.soar[e]) velocity.y[e] *= 0.85;
      velocity.y[e] = Math.min(velocity.y[e], clings ? WALL_SLIDE : FASTEST_FALL);

      const looks = intent.pointing[e] || intent.dig[e] ? intent.aimX[e] : run;
      if (looks !== 0) miner.facing[e] = Math.sign(looks);
      sprite.flipX[e] = Number(miner.facing[e] < 0);
      sprite.alpha[e] = miner.safe[e] & 4 ? 0.35 : 1;
      if (body.onFloor[e]) animation.name[e] = run === 0 ? IDLE : RUN;
      else animation.name[e] = velocity.y[e] < 0 ? JUMP : FALL;
    }
  },
});
