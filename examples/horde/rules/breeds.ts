export interface Breed {
  /** Also the name of its animation. */
  readonly name: string;
  readonly radius: number;
  readonly mass: number;
  readonly speed: number;
  /** The share of its speed that goes round the hero and not towards. */
  readonly swirl: number;
  readonly health: number;
  /** Damage a second to a hero that it touches. */
  readonly bite: number;
  /** The second of the night at which it first comes. */
  readonly from: number;
  /** Its weight in the draw for a pack. A boss has none: it comes once, alone. */
  readonly odds: number;
  readonly color: number;
}

// prettier-ignore
export const BREEDS: readonly Breed[] = [
  { name: 'ghoul',    radius: 6,  mass: 1,   speed: 42, swirl: 0,    health: 7,     bite: 12, from: 0,   odds: 5, color: 0x7dbf6a },
  { name: 'bat',      radius: 5,  mass: 1,   speed: 82, swirl: 0.5,  health: 5,     bite: 8,  from: 20,  odds: 2, color: 0xa070e6 },
  { name: 'skeleton', radius: 6,  mass: 1,   speed: 52, swirl: -0.2, health: 14,    bite: 16, from: 60,  odds: 3, color: 0xeee8d5 },
  { name: 'gourd',    radius: 10, mass: 4,   speed: 32, swirl: 0,    health: 45,    bite: 28, from: 95,  odds: 1, color: 0xf58a2a },
  { name: 'wraith',   radius: 6,  mass: 1,   speed: 68, swirl: 0.6,  health: 16,    bite: 18, from: 160, odds: 3, color: 0x62cfe0 },
  { name: 'ogre',     radius: 20, mass: 80,  speed: 46, swirl: 0,    health: 2200,  bite: 45, from: 120, odds: 0, color: 0xd96a66 },
  { name: 'king',     radius: 26, mass: 300, speed: 50, swirl: 0,    health: 14000, bite: 70, from: 235, odds: 0, color: 0xb04dff },
];

/** The speed of recoil that an enemy loses each second. */
export const RECOVERY = 500;

export const isBoss = (breed: Breed): boolean => breed.odds === 0;

/** The health of one that comes in a pack grows as the night goes on. */
export const healthAt = ({ health }: Breed, seconds: number): number => health * (1 + (seconds * seconds) / 22_000);

/** A boss stands still, as a warning, and then charges. */
export function bossPace(seconds: number): number {
  const phase = seconds % 6;
  if (phase < 4.2) return 1;
  return phase < 5 ? 0 : 3.6;
}

/** An index into `BREEDS`, from a `roll` of 0 up to 1. */
export function drawBreed(seconds: number, roll: number): number {
  const lots = BREEDS.flatMap(({ from, odds }, breed) => Array<number>(from <= seconds ? odds : 0).fill(breed));
  return lots[Math.floor(roll * lots.length)];
}
