import { bool, component, data, drawn, event, f32, i32, store, u8 } from 'stagecue';

export const VIEW = { width: 416, height: 224, maxWidth: 640, maxHeight: 800, background: 0x05040c, pixelArt: true };
export const MINER_SIZE = { width: 10, height: 14 };
export const FULL_HEALTH = 5;

/** What is in `glow` or above is not darkened. */
export const LAYER = { distance: -2, map: 0, props: 1, miner: 2, drill: 3, glow: 101, bright: 102, sparks: 103 };

/** Of each stratum's crystals. */
export const CRYSTAL_COLORS = [0x5cffc0, 0x58b8ff, 0xff62c8];

export type Phase = 'title' | 'playing' | 'rising' | 'fainting' | 'over' | 'leaving';

export const NEW_TRIP = { ticks: 0, health: FULL_HEALTH, blocks: 8, torches: 6, gold: 0, gems: [false, false, false] };
export const Trip = store('Trip', { ...NEW_TRIP, phase: 'title' as Phase });

/** What the player asks for in this tick, from whichever device. */
export const Intent = component('Intent', {
  run: f32(),
  jump: bool(),
  soar: bool(),
  dig: bool(),
  build: bool(),
  torch: bool(),
  hint: bool(),
  /** A unit vector. While `pointing`, the pointer is `range` pixels along it. */
  aimX: f32(1),
  aimY: f32(),
  range: f32(),
  pointing: bool(),
});

/** But for `facing`, each counts ticks down to 0. */
export const Miner = component('Miner', {
  facing: i32(1),
  footing: u8(),
  jumpWish: u8(),
  reeling: u8(),
  safe: u8(),
  buildWait: u8(),
});

/** The cell that it is on, and for how many ticks it has been. */
export const Beam = component('Beam', { column: i32(), row: i32(), heat: i32() });
export const Drill = component('Drill');
export const Cracks = component('Cracks');
export const Cursor = component('Cursor');
export const Compass = component('Compass');
export const Trail = component('Trail');
export const Distance = component('Distance');
export const Cage = component('Cage');
export const Torch = component('Torch');
export const Gem = component('Gem', { stratum: u8() });
export const Bat = component('Bat', { health: i32(14), reeling: u8() });

/** A crystal that breaks when the cell under it is no longer a flat floor. */
export const Cluster = component('Cluster');

/** A ring that bends the picture, drawn by effects.ts. */
export const Shockwave = drawn(component('Shockwave', { x: f32(), y: f32(), age: f32() }));

export const Readout = component('Readout', { of: data<'blocks' | 'torches' | 'gold'>('gold') });
export const Heart = component('Heart', { index: u8() });
export const GemSlot = component('GemSlot', { stratum: u8() });
export const Notice = component('Notice');
export const TitleCard = component('TitleCard');

export const Notify = event<{ text: string }>('Notify');
export const Surfaced = event('Surfaced');
export const FadedOut = event('FadedOut');
