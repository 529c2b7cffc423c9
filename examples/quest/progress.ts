import { store } from 'stagecue';
import { ITEMS, type ItemId, type Slot } from './items.ts';

export const FULL_HEALTH = 40;

export type Deed = 'met elder' | 'armed' | 'wished' | 'opened gate' | 'helped Pip' | `opened ${string}`;

export const NEW_GAME = {
  name: '',
  health: FULL_HEALTH,
  gold: 12,
  bag: ['stick', 'tunic', 'bread', 'apple', 'letter'] as ItemId[],
  worn: { weapon: 'stick', armour: 'tunic', charm: null } as Record<Slot, ItemId | null>,
  deeds: [] as Deed[],
  ticks: 0,
};

/** All that goes with the hero from scene to scene. */
export const Progress = store('Progress', NEW_GAME);

export type Journey = typeof NEW_GAME;

/** What a function that only reads it takes. */
export type JourneySoFar = Readonly<Omit<Journey, 'bag' | 'deeds'>> & {
  readonly bag: readonly ItemId[];
  readonly deeds: readonly Deed[];
};

export function removeItem(progress: Journey, item: ItemId): void {
  progress.bag.splice(progress.bag.indexOf(item), 1);
}

export function heal(progress: Journey, amount: number): void {
  progress.health = Math.min(FULL_HEALTH, progress.health + amount);
}

export function statsOf({ worn }: JourneySoFar): { damage: number; swing: number; guard: number; luck: number } {
  const { damage = 1, swing = 20 } = ITEMS[worn.weapon ?? 'stick'];
  return { damage, swing, guard: ITEMS[worn.armour ?? 'tunic'].guard ?? 0, luck: worn.charm ? 0.35 : 0.1 };
}

export function goalOf({ bag, deeds, worn }: JourneySoFar): string {
  if (bag.includes('bell')) return 'Take the bell to Maren';
  if (deeds.includes('opened gate')) return 'Face the Barrow King';
  if (bag.includes('key')) return 'Open the King’s gate';
  if (!deeds.includes('met elder')) return 'Talk to Maren, by the tower';
  if (!deeds.includes('armed')) return 'Ask the smith for a weapon';
  return worn.weapon === 'stick' ? 'Equip your weapon from the bag' : 'Find the key in the barrow';
}

export function clock(ticks: number): string {
  const seconds = Math.floor(ticks / 60);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}
