import { ChildOf, PlaySound, SoundEffect, Timer, Transform, math, past, space, updater, write } from 'stagecue';
import { sounds } from '../assets.ts';
import { COLOR, LAYER, animated, sparks } from '../looks.ts';
import { Progress, statsOf } from '../progress.ts';
import { Hero, Monster, Struck } from '../state.ts';

/** The ticks for which attack is held until the hum starts, and until letting go is a whirl. */
const [HUM_AT, WHIRL_AT] = [15, 50];

const BLOWS = {
  slash: { ahead: 10, radius: 15, strength: 1, seconds: 0.14, sound: sounds.swing.id },
  whirl: { ahead: 0, radius: 36, strength: 2, seconds: 0.24, sound: sounds.whirl.id },
};

export const attack = updater('attack', {
  each: { hero: write(Hero), at: Transform },
  uses: { progress: Progress, monsters: past(space(Monster)) },
  run({ hero, at, progress, monsters }, { entities, input, spawn, emit, random }) {
    for (const e of entities) {
      const whirls = !input.held('attack') && hero.charge[e] >= WHIRL_AT;
      hero.charge[e] = input.held('attack') ? hero.charge[e] + 1 : 0;
      hero.resting[e] = Math.max(0, hero.resting[e] - 1);
      if (!whirls && (!input.pressed('attack') || hero.resting[e] > 0)) continue;

      const name = whirls ? 'whirl' : 'slash';
      const { ahead, radius, strength, seconds, sound } = BLOWS[name];
      const { damage, swing, luck } = statsOf(progress);
      const from = { x: at.x[e], y: at.y[e] };
      const facing = { x: hero.facingX[e], y: hero.facingY[e] };
      hero.resting[e] = swing;
      emit(PlaySound({ sound, rate: 0.9 + 0.2 * random() }));
      const onHero = ChildOf({ parent: e, y: -3, rotation: math.vec2.angle(facing) });
      spawn(Transform(from), onHero, ...animated(name, LAYER.bright), Timer({ seconds, despawn: true }));

      for (const monster of monsters.inRadius(math.vec2.add(from, math.vec2.scale(facing, ahead)), radius)) {
        const lucky = random() < luck;
        emit(
          Struck({ monster, from, lucky, damage: strength * (lucky ? 2 : 1) * (damage + Math.floor(3 * random())) }),
        );
      }
    }
  },
});

/** A loop that rises in pitch while a whirl is charged. */
export const hum = updater('hum', {
  each: { hero: Hero, at: Transform },
  uses: { effect: write(SoundEffect) },
  run({ hero, at, effect }, { entities, add, remove, has, spawn }) {
    for (const e of entities) {
      const charge = hero.charge[e];
      if (charge === HUM_AT) add(e, SoundEffect({ sound: sounds.hum.id, loop: true }));
      if (charge >= WHIRL_AT && (charge - WHIRL_AT) % 8 === 0)
        spawn(...sparks({ x: at.x[e], y: at.y[e] - 4 }, COLOR.gold, 5));
      if (!has(e, SoundEffect)) continue;
      if (charge === 0) remove(e, SoundEffect);
      else effect.rate[e] = 1 + Math.min(1, (charge - HUM_AT) / (WHIRL_AT - HUM_AT));
    }
  },
});
