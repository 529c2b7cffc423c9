import { Transform, Velocity, space, updater, type Vec2 } from 'stagecue';
import { SHOT_PREFABS, placeOf } from '../prefabs.ts';
import { polar } from '../rules/night.ts';
import { SPARK_RANGE, SPARK_SPEED, WEAPONS, isDue, volley } from '../rules/weapons.ts';
import { Enemy, Hero, Night, Progress, Shot } from '../state.ts';

export const fire = updater('fire', {
  stage: 'late',
  each: { hero: Hero, at: Transform },
  uses: { horde: space(Enemy), night: Night, progress: Progress },
  run({ at, horde, night, progress: { ranks } }, { entities: [hero], spawn, random }) {
    const from = placeOf(at, hero);
    const nearest = (count: number): Vec2[] =>
      horde.kNearest(from, count, { within: SPARK_RANGE }).map((e) => placeOf(at, e));

    WEAPONS.forEach((weapon, index) => {
      if (!isDue(weapon, ranks, night.ticks)) return;
      for (const { x, y, ...shot } of volley(weapon, ranks, from, nearest, random)) {
        const velocity = Velocity(polar(shot.angle, weapon.path === 'aimed' ? SPARK_SPEED : 0));
        spawn(...SHOT_PREFABS[index](Shot(shot), Transform({ x, y, rotation: shot.angle }), velocity));
      }
    });
  },
});
