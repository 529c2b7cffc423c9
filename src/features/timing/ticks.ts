import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';

/** The share of a tick that is put down to rounding: 4.15 × 60 is a little over 249. */
export const SLACK = 1e-6;

/** The first whole number of ticks that lasts at least `seconds`. */
export function wholeTicks(seconds: number, tickRate: number): number {
  return Math.max(0, Math.ceil(seconds * tickRate - SLACK));
}

export function checkSeconds(what: string, seconds: unknown): number {
  if (typeof seconds === 'number' && seconds >= 0 && seconds < Infinity) return seconds;
  throw new GameError(`${what} is ${shown(seconds)}.\nGive a finite number of seconds, 0 or more.`);
}

export function checkRepeat(what: string, repeat: number): number {
  if (repeat === Infinity || (Number.isInteger(repeat) && repeat >= 0)) return repeat;
  throw new GameError(`${what} is ${shown(repeat)}.\nGive how many more times to run: 0 or more, or Infinity.`);
}
