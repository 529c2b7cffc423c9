import { Emitter, Flash, PlaySound, Teleport, Transform, Velocity, contacts, updater, write } from 'stagecue';
import { sounds } from './assets';
import { Coin, Goal, Hazard, Hero, Score } from './state';

export const touch = updater('touch', {
  stage: 'late',
  each: { hero: Hero, at: write(Transform), velocity: write(Velocity), sparks: write(Emitter) },
  uses: { hits: contacts(Hero), score: write(Score) },
  run({ hero, at, velocity, sparks, hits, score }, { entities, tick, has, add, spawn, despawn, emit, openOverlay }) {
    for (const e of entities) {
      const touched = hits.overlapping(e);

      for (const coin of touched.filter((other) => has(other, Coin))) {
        despawn(coin);
        score.coins++;
        sparks.burst[e] += 8;
        emit(PlaySound({ sound: sounds.coin.id }));
      }

      if (touched.some((other) => has(other, Goal))) {
        openOverlay('won');
      } else if (touched.some((other) => has(other, Hazard))) {
        at.x[e] = hero.startX[e];
        at.y[e] = hero.startY[e];
        velocity.x[e] = velocity.y[e] = 0;
        // Without this, the picture would slide to the new place.
        add(e, Teleport({ tick }));
        spawn(Flash({ color: 0xff5d73, despawn: true }));
        emit(PlaySound({ sound: sounds.hurt.id }));
      }
    }
  },
});
