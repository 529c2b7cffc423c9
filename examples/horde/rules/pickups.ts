import { isBoss, type Breed } from './breeds.ts';

/** Each name is also a frame of the atlas. */
export const PICKUPS = [
  { name: 'gem', experience: 1, health: 0 },
  { name: 'jewel', experience: 10, health: 0 },
  { name: 'heart', experience: 0, health: 30 },
  { name: 'magnet', experience: 0, health: 0 },
] as const;

const [GEM, JEWEL, HEART, MAGNET] = PICKUPS.keys();

export const PULL_SPEED = 380;

/** What an enemy leaves, as indexes into `PICKUPS`, from a `roll` of 0 up to 1. In a larger horde, fewer leave any. */
export function drawLoot(breed: Breed, crowd: number, roll: number): number[] {
  if (isBoss(breed)) return [HEART, MAGNET, ...Array<number>(16).fill(JEWEL)];
  const share = roll * Math.min(12, 1 + crowd / 450);
  if (share >= 1) return [];
  if (share < 0.002) return [MAGNET];
  if (share < 0.008) return [HEART];
  return [share < 0.03 ? JEWEL : GEM];
}
