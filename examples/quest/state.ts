import { component, data, event, f32, i32, store, type Entity, type Vec2 } from 'stagecue';
import type { Breed } from './breeds.ts';
import type { ItemId } from './items.ts';
import type { Topic } from './story.ts';

export type Place = 'village' | 'barrow';

/** What a place is handed: the name of the map's object at which the hero appears. */
export interface Arrival {
  readonly door: string;
}

/** `resting` counts down to the next blow, `charge` up while attack is held, and `shielded` down after a wound. */
export const Hero = component('Hero', {
  facingX: f32(),
  facingY: f32(1),
  resting: i32(),
  charge: i32(),
  shielded: i32(),
});
export const Monster = component('Monster', { breed: data<Breed>('slime'), health: i32() });
export const Harmful = component('Harmful', { damage: i32() });

/** Knocked back, and out of its own control, for some ticks. */
export const Reeling = component('Reeling', { ticks: i32() });

export const Door = component('Door', { to: data<Place>('village'), door: data('') });

/** What answers to the action `use`: a chest has an item, and all else a topic. */
export const Usable = component('Usable', { topic: data<Topic | null>(null), item: data<ItemId | null>(null) });
export const Prompt = component('Prompt');

export const Struck = event<{ monster: Entity; damage: number; lucky: boolean; from: Vec2 }>('Struck');

export const Talk = store('Talk', { topic: 'sign' as Topic });
export const Settings = store('Settings', { shake: true, numbers: true }, { persist: true });
export const Scores = store(
  'Scores',
  { best: [] as { name: string; points: number; ticks: number }[] },
  { persist: true },
);
