import { component, store, u8 } from 'stagecue';

export const VIEW = { width: 800, height: 540, background: 0x141a2e };
export const CENTER = { x: 400, y: 280 };
export const WINNING_SCORE = 5;

/** By player. `direction` points from the centre to that player's own goal. */
export const SIDES = [
  { name: 'Blue', color: 0x4cc9f0, direction: -1 },
  { name: 'Pink', color: 0xff5d73, direction: 1 },
];

export const Mallet = component('Mallet', { player: u8() });
export const Puck = component('Puck');
export const Goal = component('Goal', { scorer: u8() });

/** `wonTicks` counts down while the winner is shown. */
export const Score = store('Score', { goals: [0, 0], wonTicks: 0 });
