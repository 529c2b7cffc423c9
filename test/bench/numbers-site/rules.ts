export const COUNT = 2000;
export const VIEW = { width: 800, height: 600, background: 0x000000 };
/** Ticks until a number makes way for a new one, so a sixtieth of them do in each tick. */
export const LIFE = 60;
export const COLOR = 0xff4040;

export type Kind = 'sprites' | 'bitmap' | 'font' | 'outlined' | 'strings';

const ageOf = (n: number, tick: number) => (n + tick) % LIFE;
export const isBorn = (n: number, tick: number) => ageOf(n, tick) === 0;
export const xOf = (n: number) => 10 + ((n * 37) % 760);
export const yOf = (n: number, tick: number) => 60 + ((n * 53) % 520) - ageOf(n, tick);
export const alphaOf = (n: number, tick: number) => 1 - ageOf(n, tick) / (2 * LIFE);
/** Up to three digits, and another in every tick. */
export const valueOf = (n: number, tick: number) => (n * 31 + tick * 7) % 1000;

export interface Contestant {
  /** Each tick with a frame of its own. */
  step(ticks: number): Promise<void>;
  /** The last tick, and what each number shows after it. */
  values(): Promise<{ tick: number; values: number[] }>;
  framesDrawn(): Promise<number>;
}

declare global {
  interface Window {
    numbers: Promise<Contestant>;
  }
}
