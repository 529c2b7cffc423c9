import { Transform, contacts, updater, write } from 'stagecue';
import { explode, shockwave } from '../effects.ts';
import { pointOf } from '../geometry.ts';
import { Enemy, Hurt, MAX_SHIELDS, Pickup, Round, Ship } from '../state.ts';
import { COLOR } from '../theme.ts';

const IMMUNE_SECONDS = 2;
const SPREAD_SECONDS = 7;

export const touch = updater('touch', {
  stage: 'late',
  uses: {
    finds: contacts(Ship, Pickup),
    crashes: contacts(Ship, Enemy),
    pickup: Pickup,
    at: Transform,
    ship: write(Ship),
    round: write(Round),
  },
  run({ finds, crashes, pickup, at, ship, round }, context) {
    const { spawn, despawn, emit } = context;

    for (const { a, b, phase } of finds) {
      if (phase !== 'begin') continue;
      const isShield = pickup.gift[b] === 'shield';
      if (isShield) round.shields = Math.min(MAX_SHIELDS, round.shields + 1);
      else ship.spread[a] = SPREAD_SECONDS;
      spawn(...shockwave(pointOf(at, b), isShield ? COLOR.cyan : COLOR.yellow, 2.5));
      despawn(b);
    }

    for (const { a, b, phase } of crashes) {
      if (phase === 'end' || ship.immune[a] > 0) continue;
      ship.immune[a] = IMMUNE_SECONDS;
      round.shields--;
      despawn(b);
      emit(Hurt());
      explode(context, pointOf(at, a), COLOR.cyan, round.shields > 0 ? 45 : 110);
    }
  },
});
