import { component, data, event, f32, i32, store, u8 } from 'stagecue';

export const MAX_SHIELDS = 3;

/** Seconds after a kill in which the next one keeps the combo going. */
export const COMBO_WINDOW = 2.5;

/** Every field counts seconds down. */
export const Ship = component('Ship', { reload: f32(), spread: f32(), immune: f32() });
export const Bullet = component('Bullet');

/** `breed` is an index into `BREEDS`. */
export const Enemy = component('Enemy', { breed: u8() });
export const Health = component('Health', { left: i32(1) });

/** Warns of an enemy, which arrives in `left` seconds. */
export const Portal = component('Portal', { breed: u8(), left: f32() });

export type Gift = 'shield' | 'spread';
export const Pickup = component('Pickup', { gift: data<Gift>('shield') });

/** Despawns in `left` seconds, and dims over the last `fade` of them. `growth` is scale a second. */
export const Fading = component('Fading', { left: f32(), fade: f32(), drag: f32(), growth: f32() });

/** Where the camera would be if it did not shake. */
export const Rig = component('Rig', { x: f32(), y: f32(), shake: f32() });

export const Round = store('Round', { shields: MAX_SHIELDS });

/** `age` is the seconds since the wave began. */
export const Wave = store('Wave', { number: 0, age: 0 });

export const Score = store('Score', { points: 0, best: 0, combo: 0, comboLeft: 0, multiplier: 1 });

export const Killed = event<{ worth: number }>('Killed');
export const Hurt = event('Hurt');
