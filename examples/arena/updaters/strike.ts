import { Collider, Transform, Velocity, contacts, updater, write, type Entity, type Part, type Vec2 } from 'stagecue';
import { BREEDS, DART, enemy } from '../breeds.ts';
import { explode, flash, light, sparks } from '../effects.ts';
import { WALL, inside } from '../floor.ts';
import { TURN, pointOf, polar } from '../geometry.ts';
import { ART_SCALE, IMAGES } from '../images.ts';
import { Bullet, Enemy, Fading, Health, Killed, Pickup, type Gift } from '../state.ts';
import { COLOR } from '../theme.ts';

const DROP_CHANCE = 0.045;

function pickup(gift: Gift, place: Vec2): Part[] {
  return [
    Pickup({ gift }),
    Transform({ ...inside(place, 40), ...ART_SCALE }),
    Collider({ width: 56, height: 56 }),
    light(IMAGES[gift], 0xffffff),
    Fading({ left: 9, fade: 2.5 }),
  ];
}

export const strike = updater('strike', {
  stage: 'late',
  each: { bullets: Bullet, at: Transform },
  uses: { hits: contacts(Bullet, Enemy), enemies: Enemy, health: write(Health), velocity: write(Velocity) },
  run({ at, hits, enemies, health, velocity }, context) {
    const { entities, spawn, despawn, emit, random } = context;

    // Despawning waits for the end of the stage, so a bullet that touches two enemies is listed twice.
    const spent = new Set<Entity>();
    for (const { a: bullet, b: target, phase } of hits) {
      if (phase === 'end' || spent.has(bullet) || health.left[target] <= 0) continue;
      spent.add(bullet);
      despawn(bullet);
      const { color, size, worth, brood } = BREEDS[enemies.breed[target]];
      const place = pointOf(at, target);

      if (--health.left[target] > 0) {
        velocity.x[target] += (2 * velocity.x[bullet]) / size;
        velocity.y[target] += (2 * velocity.y[bullet]) / size;
        spawn(...flash(place, COLOR.white, size / 30));
        sparks(context, pointOf(at, bullet), color, 4);
        continue;
      }
      despawn(target);
      emit(Killed({ worth }));
      explode(context, place, color, size);
      for (let n = 0; n < brood; n++) spawn(...enemy(DART, place, polar((n * TURN) / brood, 260)));
      if (random() < DROP_CHANCE) spawn(...pickup(random() < 0.3 ? 'shield' : 'spread', place));
    }

    for (const e of entities) {
      if (Math.abs(at.x[e]) < WALL.x && Math.abs(at.y[e]) < WALL.y) continue;
      despawn(e);
      sparks(context, inside(pointOf(at, e), 0), COLOR.violet, 3);
    }
  },
});
