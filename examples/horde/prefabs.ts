import { Animation, Blend, Body, Collider, Sprite, Timer, Transform, Velocity, nameId, prefab } from 'stagecue';
import type { Entity, Part, ReadColumn, Vec2 } from 'stagecue';
import { ASSETS } from './assets.ts';
import { BREEDS, isBoss } from './rules/breeds.ts';
import { PICKUPS } from './rules/pickups.ts';
import { HERO } from './rules/upgrades.ts';
import { WEAPONS } from './rules/weapons.ts';
import { Boss, Enemy, Hero, Pickup, Shot } from './state.ts';
import { LAYER } from './theme.ts';

export function placeOf(at: Record<'x' | 'y', ReadColumn<number>>, entity: Entity): Vec2 {
  return { x: at.x[entity], y: at.y[entity] };
}

export function picture(name: string, look: Parameters<typeof Sprite>[0]): Part {
  return Sprite({ image: ASSETS.sprites.id, frame: nameId(name), ...look });
}

function figure(name: string, radius: number, mass: number): Part[] {
  return [
    Transform(),
    Velocity(),
    Body({ mass }),
    Collider({ radius, solid: true }),
    Sprite({ image: ASSETS.sprites.id, layer: LAYER.figures, ySort: true }),
    Animation({ name: nameId(name) }),
  ];
}

export const Lamplighter = prefab(Hero(), ...figure('hero', HERO.radius, HERO.mass));

export const ENEMY_PREFABS = BREEDS.map((kind, breed) => {
  const { name, radius, mass, health } = kind;
  return prefab(Enemy({ breed, health }), ...figure(name, radius, mass), ...(isBoss(kind) ? [Boss()] : []));
});

export const SHOT_PREFABS = WEAPONS.map(({ name, path }, weapon) => {
  const layer = path === 'here' ? LAYER.light : LAYER.shots;
  return prefab(Shot({ weapon }), Transform(), Velocity(), picture(name, { layer, blend: Blend.add, alpha: 0 }));
});

export const PICKUP_PREFABS = PICKUPS.map(({ name }, kind) =>
  prefab(Pickup({ kind }), Transform(), picture(name, { layer: LAYER.pickups })),
);

export const Puff = prefab(
  Transform(),
  Sprite({ image: ASSETS.sprites.id, layer: LAYER.shots }),
  Animation({ name: nameId('puff'), speed: 1.5, plays: 1 }),
  Timer({ seconds: 0.27, despawn: true }),
);
