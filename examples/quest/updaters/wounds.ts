import { Camera, Flash, Loading, PlaySound, Rumble, Sprite, Transform, Velocity } from 'stagecue';
import { all, contacts, math, updater, write, type Part, type Vec2 } from 'stagecue';
import { sounds } from '../assets.ts';
import { BREEDS } from '../breeds.ts';
import { COLOR, floatingNumber, sparks } from '../looks.ts';
import { Progress, statsOf } from '../progress.ts';
import { Harmful, Hero, Monster, Reeling, Settings, Struck } from '../state.ts';

const SHIELDED_TICKS = 60;

function knockedBack(at: Vec2, from: Vec2): Part[] {
  return [Reeling({ ticks: 10 }), Velocity(math.vec2.scale(math.vec2.normalize(math.vec2.subtract(at, from)), 110))];
}

export const woundMonsters = updater('woundMonsters', {
  stage: 'late',
  uses: { blows: Struck, monster: write(Monster), at: Transform, progress: write(Progress), settings: Settings },
  run({ blows, monster, at, progress, settings }, { spawn, despawn, add, emit, openOverlay }) {
    for (const { monster: e, damage, lucky, from } of blows) {
      const here = { x: at.x[e], y: at.y[e] };
      const { color, gold } = BREEDS[monster.breed[e]];
      const isKing = monster.breed[e] === 'king';
      monster.health[e] -= damage;
      emit(PlaySound({ sound: sounds.hit.id, at: here, rate: lucky ? 1.4 : 1 }));
      spawn(...sparks(here, color, monster.health[e] > 0 ? 6 : 24));
      if (settings.numbers) spawn(...floatingNumber(here, damage, lucky ? COLOR.blue : COLOR.text));
      if (!isKing) for (const part of knockedBack(here, from)) add(e, part);
      if (monster.health[e] > 0) continue;

      despawn(e);
      progress.gold += gold;
      emit(PlaySound({ sound: sounds.coin.id }));
      spawn(...floatingNumber({ x: here.x, y: here.y + 12 }, gold, COLOR.gold, '+'));
      if (!isKing) continue;
      progress.bag.push('bell');
      emit(PlaySound({ sound: sounds.found.id }));
      openOverlay('talk', { data: 'victory' });
    }
  },
});

export const woundHero = updater('woundHero', {
  stage: 'late',
  each: { hero: write(Hero), at: Transform, sprite: write(Sprite) },
  uses: {
    ...{ touches: contacts(Hero, Harmful), harmful: Harmful, progress: write(Progress) },
    ...{ settings: Settings, camera: write(Camera), cameras: all(Camera), loading: Loading },
  },
  run({ hero, at, sprite, touches, harmful, progress, settings, camera, cameras, loading }, context) {
    const { entities, spawn, add, emit, openOverlay } = context;
    for (const e of entities) {
      hero.shielded[e] = Math.max(0, hero.shielded[e] - 1);
      sprite.alpha[e] = hero.shielded[e] % 8 < 4 ? 1 : 0.3;
      const touch = [...touches].find(({ phase }) => phase !== 'end');
      if (!touch || hero.shielded[e] > 0 || loading.transition) continue;

      const here = { x: at.x[e], y: at.y[e] };
      const damage = harmful.damage[touch.b] - statsOf(progress).guard;
      progress.health = Math.max(0, progress.health - damage);
      hero.shielded[e] = SHIELDED_TICKS;
      for (const part of knockedBack(here, { x: at.x[touch.b], y: at.y[touch.b] })) add(e, part);
      emit(PlaySound({ sound: sounds.hurt.id }));
      if (settings.numbers) spawn(...floatingNumber(here, damage, COLOR.red, '-'));
      if (settings.shake) {
        for (const c of cameras) camera.shake[c] = 3;
        spawn(Flash({ color: COLOR.red, from: 0.15, despawn: true }));
        emit(Rumble({ ms: 150, strong: 0.6 }));
      }
      if (progress.health === 0) openOverlay('fallen');
    }
  },
});

export const recover = updater('recover', {
  each: { reeling: write(Reeling), sprite: write(Sprite) },
  run({ reeling, sprite }, { entities, remove }) {
    for (const e of entities) {
      sprite.tint[e] = --reeling.ticks[e] > 0 ? COLOR.red : 0xffffff;
      if (reeling.ticks[e] === 0) remove(e, Reeling);
    }
  },
});
