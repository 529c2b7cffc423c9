import { bool, component, data, event, f32, store, u8 } from 'stagecue';
import { crowdAt } from './rules/night.ts';
import { FIRST_RANKS, HERO, type Upgrade } from './rules/upgrades.ts';

export const Hero = component('Hero', { health: f32(HERO.health) });

/** `breed` is an index into `BREEDS`. `recoil` is the speed at which a hit is throwing it back. */
export const Enemy = component('Enemy', { breed: u8(), health: f32(), recoil: f32() });
export const Boss = component('Boss');

/** From each enemy that touches the hero, in each tick. */
export const Bit = event<{ bite: number }>('Bit');

/** `weapon` is an index into `WEAPONS`, `age` is in seconds, and the rest are as in `Launch`. */
export const Shot = component('Shot', {
  weapon: u8(),
  age: f32(),
  angle: f32(),
  radius: f32(),
  damage: f32(),
  energy: f32(),
});

/** `kind` is an index into `PICKUPS`. */
export const Pickup = component('Pickup', { kind: u8(), pulled: bool() });

export const Scenery = component('Scenery');

export type Line = 'level' | 'clock' | 'kills' | 'horde' | 'boss';
export const Readout = component('Readout', { line: data<Line>('clock') });

export type Gauge = 'experience' | 'health' | 'boss';
export const Bar = component('Bar', { gauge: data<Gauge>('health'), width: f32() });

export const Card = component('Card', { upgrade: data<Upgrade>('spark'), focused: bool() });

/** `ticks` stands still under a menu. `crowd` is the size that the horde is kept at. */
export const Night = store('Night', { ticks: 0, crowd: crowdAt(0) });
export const Tally = store('Tally', { kills: 0 });
export const Progress = store('Progress', { level: 1, experience: 0, ranks: { ...FIRST_RANKS } });
