import { component, event, f32, i32, ref, store, u8 } from 'stagecue';

export const VIEW = { width: 960, height: 540, background: 0x060414 };
export const ROUND_SECONDS = 40;

/** By player. */
export const SEATS = [
  { name: 'CYAN', color: 0x35e7ff, keys: 'W A S D', dashKey: 'E' },
  { name: 'PINK', color: 0xff4fa3, keys: 'Arrows', dashKey: '/' },
  { name: 'LIME', color: 0x8dff4a, keys: 'I J K L', dashKey: 'O' },
  { name: 'AMBER', color: 0xff9a2e, keys: 'T F G H', dashKey: 'Y' },
] as const;

/** `charge` is 0 as a dash starts, and 1 when the next one is ready. */
export const Racer = component('Racer', { player: u8(), gems: i32(), charge: f32(1) });
export const Gem = component('Gem', { worth: i32(1) });

export const Shows = { gems: 0, charge: 1, banner: 2, advice: 3, clock: 4 } as const;
export const Readout = component('Readout', { shows: u8(), racer: ref() });

export type Phase = 'waiting' | 'racing' | 'over';

/** `players` outlasts a round. More than one of `winners` is a draw. */
export const Round = store('Round', {
  phase: 'waiting' as Phase,
  secondsLeft: ROUND_SECONDS,
  players: [0, 1],
  winners: [] as number[],
});

export const SecondPassed = event('SecondPassed');
