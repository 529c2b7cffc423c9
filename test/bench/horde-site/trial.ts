// What both versions of the horde play: the night from the king's arrival on, with a crowd of any size.
import type { Vec2 } from 'stagecue';
import { BREEDS, drawBreed } from '../../../examples/horde/rules/breeds.ts';
import { DAWN, TICK_RATE, polar, spiral } from '../../../examples/horde/rules/night.ts';
import { NAMES, type Ranks } from '../../../examples/horde/rules/upgrades.ts';

export interface Census {
  readonly kills: number;
  readonly enemies: (Vec2 & { breed: number })[];
}

export interface Contestant {
  start(crowd: number): Promise<void>;
  /** Runs so many ticks, with a frame after each. */
  step(ticks: number): Promise<void>;
  /** Plays by the clock, and gives the ticks that it ran. */
  play(ms: number): Promise<number>;
  census(): Promise<Census>;
  framesDrawn(): Promise<number>;
}

declare global {
  interface Window {
    contestant: Promise<Contestant>;
  }
}

export const FIRST_TICK = BREEDS.at(-1)!.from * TICK_RATE;

/** About what a player has when the horde is of that size. */
export function ranksFor(crowd: number): Ranks {
  const rank = Math.min(4, Math.max(1, Math.floor(Math.log10(crowd / 1000) * 2 + 1.5)));
  return Object.fromEntries(NAMES.map((name) => [name, rank])) as Ranks;
}

/** The hero walks in a circle. */
export const heroVelocity = (tick: number): Vec2 => polar((tick - FIRST_TICK) / TICK_RATE, 100);

/** The horde begins nearly touching, all round a clearing. */
export function firstEnemies(crowd: number): Census['enemies'] {
  return Array.from({ length: crowd }, (_, n) => ({
    ...spiral(n + 800, 190),
    breed: drawBreed(DAWN, (n * 0.7548777) % 1),
  }));
}
