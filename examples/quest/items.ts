export type Slot = 'weapon' | 'armour' | 'charm';

export interface Item {
  readonly name: string;
  readonly about: string;
  /** Where it is worn. */
  readonly slot?: Slot;
  readonly heals?: number;
  readonly damage?: number;
  /** Ticks from one blow to the next. */
  readonly swing?: number;
  readonly guard?: number;
}

/** Each key is also the name of a frame in the atlas. */
const CATALOGUE = {
  stick: { name: 'Walking stick', about: 'Better than nothing.', slot: 'weapon', damage: 2, swing: 18 },
  sword: { name: 'Short sword', about: 'Light and quick.', slot: 'weapon', damage: 4, swing: 16 },
  hammer: { name: 'War hammer', about: 'Slow, but final.', slot: 'weapon', damage: 8, swing: 30 },
  moonblade: { name: 'Moonblade', about: 'It hums near the dead.', slot: 'weapon', damage: 7, swing: 16 },
  tunic: { name: 'Wool tunic', about: 'It stops a draught.', slot: 'armour' },
  mail: { name: 'Chain mail', about: 'Its owner is done with it.', slot: 'armour', guard: 2 },
  clover: { name: 'Lucky clover', about: 'Double blows come more often.', slot: 'charm' },
  potion: { name: 'Potion', about: 'It tastes of nettles.', heals: 25 },
  bread: { name: 'Bread', about: 'Baked this morning.', heals: 10 },
  apple: { name: 'Apple', about: 'Only one worm.', heals: 6 },
  letter: { name: 'Letter', about: '“Come quickly. Maren, Elder of Hollowbell.”' },
  key: { name: 'Barrow key', about: 'It opens the King’s gate.' },
  horse: { name: 'Toy horse', about: 'Somebody must miss it.' },
  bell: { name: 'The Bell', about: 'Take it home to Maren.' },
} satisfies Record<string, Item>;

export type ItemId = keyof typeof CATALOGUE;
export const ITEMS: Record<ItemId, Item> = CATALOGUE;
