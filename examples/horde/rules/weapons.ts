import { math, type Vec2 } from 'stagecue';
import { TICK_RATE, TURN, polar } from './night.ts';
import type { Ranks, Upgrade } from './upgrades.ts';

export interface Weapon {
  readonly name: Upgrade;
  /** Shots fly at the nearest enemies, circle the hero, fall round about, or stay where the hero is. */
  readonly path: 'aimed' | 'orbit' | 'scatter' | 'here';
  /** Shots in a volley, at each rank from 1. */
  readonly counts: readonly number[];
  /** Seconds between volleys, and of a shot's life. */
  readonly reload: number;
  readonly life: number;
  readonly radius: number;
  /** Whether a shot swells to its radius over its life. */
  readonly swells: boolean;
  /** In each tick, to each enemy that a shot touches. */
  readonly damage: number;
  /** The speed at which it throws them back. */
  readonly knock: number;
}

// prettier-ignore
export const WEAPONS: readonly Weapon[] = [
  { name: 'spark',  path: 'aimed',   counts: [2, 3, 5, 8, 12], reload: 0.7, life: 1,    radius: 8,  swells: false, damage: 10,   knock: 60 },
  { name: 'sickle', path: 'orbit',   counts: [2, 3, 4, 5, 7],  reload: 4.5, life: 3,    radius: 13, swells: false, damage: 2.2,  knock: 90 },
  { name: 'bell',   path: 'here',    counts: [1, 1, 1, 1, 1],  reload: 3.5, life: 0.45, radius: 95, swells: true,  damage: 0.55, knock: 170 },
  { name: 'star',   path: 'scatter', counts: [2, 3, 4, 6, 9],  reload: 1.6, life: 0.3,  radius: 40, swells: true,  damage: 2.5,  knock: 30 },
  { name: 'ember',  path: 'here',    counts: [1, 1, 1, 1, 1],  reload: 0.5, life: 2.5,  radius: 19, swells: false, damage: 0.35, knock: 0 },
];

export const SPARK_SPEED = 340;
export const SPARK_RANGE = 260;

/** What a weapon's frame in the atlas reaches from its middle. */
export const ART_RADIUS = 32;

export interface Launch extends Vec2 {
  readonly angle: number;
  readonly radius: number;
  readonly damage: number;
  /** It ends when it has dealt this much. */
  readonly energy: number;
}

export function isDue({ name, reload }: Weapon, ranks: Ranks, tick: number): boolean {
  return ranks[name] > 0 && tick % Math.round(TICK_RATE * reload * (1 - 0.08 * ranks.oil)) === 0;
}

export function volley(
  { name, path, counts, radius, damage }: Weapon,
  ranks: Ranks,
  hero: Vec2,
  nearest: (count: number) => Vec2[],
  random: () => number,
): Launch[] {
  const rank = ranks[name];
  const count = counts[rank - 1];
  const size = (0.8 + 0.2 * rank) * (1 + 0.12 * ranks.lens);
  const shot = { ...hero, angle: 0, radius: radius * size, damage: damage * (0.8 + 0.2 * rank), energy: 1e9 };
  if (path === 'aimed') {
    return nearest(count).map(({ x, y }) => {
      return { ...shot, angle: math.atan2(y - hero.y, x - hero.x), energy: shot.damage * rank * size };
    });
  }
  return Array.from({ length: count }, (_, n) => {
    const angle = (n * TURN) / count;
    if (path !== 'scatter') return { ...shot, angle };
    return { ...shot, ...math.vec2.add(hero, polar(random() * TURN, (50 + 80 * random()) * size)) };
  });
}

/** Where a shot that circles the hero is. */
export function orbit(hero: Vec2, angle: number, radius: number, age: number): Vec2 {
  return math.vec2.add(hero, polar(angle + 3.2 * age, 18 + 3 * radius));
}

export function reachOf({ swells, life }: Weapon, radius: number, age: number): number {
  return swells ? radius * Math.sqrt(age / life) : radius;
}
