import { Animation, PlaySound, Transform, Velocity, contacts, updater, write } from 'stagecue';
import { FLYING, sounds } from '../assets.ts';
import { CREAM, GOLD, ORANGE, curtain, sparks } from '../looks.ts';
import { Beetle, Checkpoint, Coin, Exit, Hazard, Hero, Level, Phase, Tally } from '../state.ts';

const BOUNCE_SPEED = 290;
const HURT_TICKS = 40;
const LEAVING_TICKS = 60;

export const touch = updater('touch', {
  stage: 'late',
  each: { hero: write(Hero), at: Transform, velocity: write(Velocity) },
  uses: { hits: contacts(Hero), level: Level, tally: write(Tally) },
  run({ hero, at, velocity, hits, level, tally }, { entities, has, spawn, despawn, add, remove, emit }) {
    const play = ({ id }: { id: number }): void => emit(PlaySound({ sound: id, volume: 0.7 }));
    for (const e of entities) {
      if (hero.phase[e] !== Phase.playing) continue;
      const falling = velocity.y[e] > 0;
      let hurt = at.y[e] > level.waterLine;
      for (const other of hits.overlapping(e)) {
        const [x, y] = [at.x[other], at.y[other]];
        if (has(other, Coin)) {
          tally.coins++;
          despawn(other);
          spawn(...sparks(x, y, GOLD, 8, 60));
          play(sounds.coin);
        } else if (has(other, Beetle) && falling) {
          velocity.y[e] = -BOUNCE_SPEED;
          despawn(other);
          spawn(...sparks(x, y + 4, 0xd68ef0, 14, 80));
          play(sounds.stomp);
        } else if (has(other, Hazard)) {
          hurt = true;
        } else if (has(other, Checkpoint)) {
          [hero.homeX[e], hero.homeY[e]] = [x, y];
          remove(other, Checkpoint);
          add(other, Animation({ name: FLYING }));
          spawn(...sparks(x, y - 4, CREAM, 12, 70));
          play(sounds.flag);
        } else if (has(other, Exit)) {
          [hero.phase[e], hero.wait[e]] = [Phase.leaving, LEAVING_TICKS];
          spawn(...curtain(0, 1, 0.9));
          play(sounds.home);
        }
      }
      if (!hurt) continue;
      [hero.phase[e], hero.wait[e]] = [Phase.hurt, HURT_TICKS];
      tally.falls++;
      spawn(...sparks(at.x[e], at.y[e], ORANGE, 26, 120));
      play(sounds.hurt);
    }
  },
});
