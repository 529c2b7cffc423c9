import { Transform, all, math, past, space, updater, write, type Part, type Vec2 } from 'stagecue';
import { BREEDS, BRUTE, DART, LANCER, enemy } from '../breeds.ts';
import { flash, light } from '../effects.ts';
import { inside } from '../floor.ts';
import { TURN, pointOf, polar } from '../geometry.ts';
import { IMAGES } from '../images.ts';
import { Enemy, Fading, Portal, Ship, Wave } from '../state.ts';

const { vec2 } = math;

const EVERYWHERE = 10_000;
/** Seconds until the next wave comes, whether or not this one is beaten. */
const PATIENCE = 9;
const WARNING = 0.9;

/** A wave's packs, each as the breeds of its members. */
function packsOf(wave: number): number[][] {
  const pack = (breed: number, count: number): number[] => Array<number>(count).fill(breed);
  return [
    ...Array.from({ length: 2 + Math.floor(wave / 3) }, () => pack(DART, Math.min(5 + wave, 14))),
    pack(LANCER, wave < 2 ? 0 : wave),
    pack(BRUTE, Math.floor((wave - 1) / 2)),
  ];
}

/** A spot well clear of the ship. Where a wall is in the way, it is on the ship's other side. */
function ambush(ship: Vec2, angle: number): Vec2 {
  const spot = inside(vec2.add(ship, polar(angle, 360)), 80);
  return vec2.distance(spot, ship) > 280 ? spot : vec2.subtract(ship, vec2.scale(vec2.normalize(ship), 360));
}

function portal(breed: number, place: Vec2, left: number): Part[] {
  const { color, size } = BREEDS[breed];
  const scale = size / 70;
  return [
    Portal({ breed, left }),
    Transform({ ...place, scaleX: scale, scaleY: scale }),
    light(IMAGES.ring, color),
    Fading({ left: left + 0.2, fade: 0.2, growth: (-0.7 * scale) / left }),
  ];
}

export const waves = updater('waves', {
  each: { portals: write(Portal), at: past(Transform) },
  uses: { wave: write(Wave), ships: all(Ship), swarm: past(space(Enemy)) },
  run({ portals, at, wave, ships, swarm }, { entities, dt, random, spawn, remove }) {
    for (const e of entities) {
      portals.left[e] -= dt;
      if (portals.left[e] > 0) continue;
      spawn(...enemy(portals.breed[e], pointOf(at, e)));
      spawn(...flash(pointOf(at, e), BREEDS[portals.breed[e]].color, 1));
      remove(e, Portal);
    }
    const [ship] = ships;
    if (ship === undefined) return;

    wave.age += dt;
    const beaten = entities.length === 0 && swarm.inRadius({ x: 0, y: 0 }, EVERYWHERE).length <= 2;
    if (!beaten && wave.age < PATIENCE) return;

    wave.number++;
    wave.age = 0;
    const packs = packsOf(wave.number);
    const start = random() * TURN;
    for (const [index, pack] of packs.entries()) {
      const den = ambush(pointOf(at, ship), start + (index * TURN) / packs.length);
      for (const [member, breed] of pack.entries()) {
        const place = vec2.add(den, polar(member * 2.4, 20 * Math.sqrt(member)));
        spawn(...portal(breed, place, WARNING + 0.3 * index + 0.04 * member));
      }
    }
  },
});
