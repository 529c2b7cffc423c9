import { component, f32, i32, store, u8 } from 'stagecue';

export const VIEW = { width: 320, height: 180, background: 0x191640, pixelArt: true };

export const Phase = { playing: 0, hurt: 1, leaving: 2 };

/** `wait`, `coyote` and `buffer` count ticks down: to the phase's end, and for which a jump is still allowed and wanted. */
export const Hero = component('Hero', {
  phase: u8(Phase.playing),
  wait: i32(),
  coyote: i32(),
  buffer: i32(),
  homeX: f32(),
  homeY: f32(),
});
export const Patrol = component('Patrol', { left: f32(), right: f32(), speed: f32() });
export const Coin = component('Coin');
export const Beetle = component('Beetle');
export const Hazard = component('Hazard');
export const Checkpoint = component('Checkpoint');
export const Exit = component('Exit');

export const CoinCount = component('CoinCount');
export const ProgressBar = component('ProgressBar');
export const LoadingNote = component('LoadingNote');

export const Level = store('Level', { next: '', waterLine: 0 });
export const Tally = store('Tally', { coins: 0, coinsInAll: 0, falls: 0, ticks: 0 });
