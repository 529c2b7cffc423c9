import { component, f32, store, u8 } from 'stagecue';

export const Hero = component('Hero', {
  startX: f32(),
  startY: f32(),
  /** The ticks for which a jump is still allowed after walking off a ledge. */
  coyoteTicks: u8(),
  /** The ticks for which a press of jump still waits for the floor. */
  bufferTicks: u8(),
});
export const Coin = component('Coin');
export const Hazard = component('Hazard');
export const Goal = component('Goal');

export const Score = store('Score', { coins: 0, total: 0 });
